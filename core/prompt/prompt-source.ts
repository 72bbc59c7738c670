import type { Engine } from '../engine.ts';
import type { Source } from '../input/source.ts';
import { encodeText } from '../text/bytes.ts';
import { PromptText, type PromptName } from './prompt-text.ts';

/** A person at the terminal. */
export class PromptSource implements Source {
  readonly name = undefined;
  readonly interactive = true;
  lineNumber = 0;
  private readonly engine: Engine;
  private readonly prompts: PromptText;

  constructor(engine: Engine) {
    this.engine = engine;
    this.prompts = new PromptText(engine);
  }

  bufferedLine(): undefined {
    return undefined;
  }

  async nextLine(): Promise<string | undefined> {
    const { input, output, settings } = this.engine;
    try {
      const line = await this.read(input.loop.scanner.statement === '' ? 'PROMPT1' : 'PROMPT2');
      if (line === undefined) output.stdout.write(settings.QUIET ? '\n' : '\\q\n');
      return line;
    } catch (error) {
      output.stdout.write('\n');
      throw error;
    }
  }

  async *copyData(): AsyncGenerator<Buffer> {
    this.engine.output.info(
      'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.',
    );
    for (
      let line = await this.read('PROMPT3');
      line !== undefined && line !== '\\.';
      line = await this.read('PROMPT3')
    ) {
      yield encodeText(`${line}\n`);
    }
  }

  private read(prompt: PromptName): Promise<string | undefined> {
    this.engine.output.stdout.write(this.prompts.expand(prompt).replace(/[\x01\x02]/g, ''));
    return this.engine.input.readLine();
  }
}
