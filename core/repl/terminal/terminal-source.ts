import type { EditRequest, LineEditor, LineStart } from '../../api/index.ts';
import type { LexerContext } from '../../lexer/cursor.ts';
import type { Scanner } from '../../lexer/scanner.ts';
import type { ShellOutput } from '../../output/output.ts';
import type { Host } from '../../system/host.ts';
import { allChunks } from '../../system/input-file.ts';
import type { Processes } from '../../system/processes.ts';
import type { StandardInput } from '../../system/standard-input.ts';
import { encodeText } from '../../text/bytes.ts';
import type { LineSource } from '../line-source.ts';
import { isBareWord, reactionTo } from './bare-words.ts';
import { DATA_LINE, END_OF_DATA, outline, type Outline } from './outline.ts';
import { PromptText, type PromptContext } from './prompt-text.ts';
import { TerminalRepair } from './terminal-modes.ts';

const COPY_INSTRUCTIONS =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.';

export interface TerminalSourceContext extends PromptContext {
  readonly host: Pick<Host, 'programName' | 'stdin' | 'stdout' | 'env'>;
  readonly stdin: StandardInput;
  readonly output: ShellOutput;
  readonly processes: Processes;
  readonly lexing: LexerContext;
  /** The statement that is being entered, as far as the loop has read it. */
  entered(): { readonly scanner: Scanner; readonly statementLine: number };
}

interface EnteredLine {
  readonly text: string;
  readonly isData: boolean;
}

/** A person at the terminal. An editor hands over whole texts, which the loop is given line by line. */
export class TerminalSource implements LineSource {
  readonly name: string | undefined;
  readonly interactive = true;
  lineNumber = 0;
  private readonly context: TerminalSourceContext;
  private readonly editor: LineEditor | undefined;
  private readonly prompts: PromptText;
  private readonly repair: TerminalRepair;
  /** The lines that were entered and have yet to run, the next one last. */
  private pending: EnteredLine[] = [];
  /** The lines so far of the next entry of the history, from an editor that gives a line at a time. */
  private unsaved: string[] = [];

  constructor(context: TerminalSourceContext, name: string | undefined, editor: LineEditor | undefined) {
    this.context = context;
    this.name = name;
    this.editor = editor;
    this.prompts = new PromptText(context);
    this.repair = new TerminalRepair(context.host, context.processes);
  }

  bufferedLine(): undefined {
    return undefined;
  }

  async nextLine(): Promise<string | undefined> {
    const { output, host, lexing } = this.context;
    this.repair.check(output.stdout);
    for (;;) {
      if (this.pending.length === 0 && !(await this.enter())) return undefined;
      const { text, isData } = this.pending.pop()!;
      this.lineNumber += 1;
      // Its COPY failed before reading it. As in a script, it must not be run as SQL.
      if (isData && !lexing.skipping) continue;
      const { scanner } = this.context.entered();
      const reaction = this.pending.length === 0 ? reactionTo(text, scanner, host.programName) : undefined;
      if (reaction?.quits) return undefined;
      if (reaction?.message) output.stdout.write(`${reaction.message}\n`);
      if (!reaction || reaction.isSql) return this.inClientEncoding(text);
    }
  }

  async *copyData(binary: boolean): AsyncGenerator<Buffer> {
    const { stdin, output } = this.context;
    const marker = this.pending.findLastIndex(({ text }) => text === END_OF_DATA);
    const pasted = this.pending.splice(marker + 1).reverse();
    if (marker >= 0) this.pending.pop();
    yield encodeText(pasted.map(({ text }) => `${text}\n`).join(''));
    if (marker >= 0) return;

    output.info(binary ? 'Enter data to be copied, and end it with an EOF signal.' : COPY_INSTRUCTIONS);
    yield* binary ? allChunks(stdin.bytes) : this.typedData();
  }

  dropPending(): void {
    this.pending = [];
    this.unsaved = [];
  }

  noteEdited(text: string): void {
    this.editor?.remember(text, '');
  }

  private async *typedData(): AsyncGenerator<Buffer> {
    await this.prompts.refresh();
    for (;;) {
      const line = await this.readPlain(DATA_LINE);
      if (line === undefined || line === END_OF_DATA) return;
      yield encodeText(`${line}\n`);
    }
  }

  /** Waits for the next text. False once Ctrl-D has been pressed as often as IGNOREEOF asks. */
  private async enter(): Promise<boolean> {
    const { variables, output, host } = this.context;
    for (let presses = 1; ; presses += 1) {
      const text = await this.read();
      if (text !== undefined) {
        this.accept(text);
        return true;
      }
      const leaves = presses >= variables.settings.IGNOREEOF;
      const message = leaves ? '\\q\n' : `\nUse "\\q" to leave ${host.programName}.\n`;
      output.stdout.write(variables.settings.QUIET ? '\n' : message);
      if (leaves) return false;
    }
  }

  private accept(text: string): void {
    const preceding = this.context.entered().scanner.statement;
    const lines = text.split('\n');
    const { starts, isReady } = this.outline(lines);
    this.pending = lines.map((line, index) => ({ text: line, isData: starts[index] === DATA_LINE })).reverse();
    if (!this.editor || (preceding === '' && /^\w/.test(text) && isBareWord(text))) return;
    this.unsaved.push(text);
    if (isReady || this.editor.multiline) this.editor.remember(this.unsaved.splice(0).join('\n'), preceding);
  }

  private async read(): Promise<string | undefined> {
    await this.prompts.refresh();
    try {
      return await (this.editor ? this.editor.read(this.editRequest()) : this.readPlain(this.outline([]).starts[0]!));
    } catch (error) {
      this.dropPending();
      this.context.output.stdout.write('\n');
      throw error;
    }
  }

  private editRequest(): EditRequest {
    return {
      standardStrings: this.context.lexing.standardStrings,
      promptFor: (start) => this.prompts.split(start),
      startsOf: (lines) => this.outline(lines).starts,
      isReady: (text) => {
        const lines = text.split('\n');
        return isBareWord(lines.at(-1)!) || this.outline(lines).isReady;
      },
    };
  }

  /** With no more editing than the terminal does itself. */
  private async readPlain(start: LineStart): Promise<string | undefined> {
    const { stdin, output, current } = this.context;
    output.stdout.write(this.prompts.plain(start));
    stdin.waitingForPerson += 1;
    return stdin.readLine(current.encoding).finally(() => (stdin.waitingForPerson -= 1));
  }

  private outline(lines: readonly string[]): Outline {
    const { scanner, statementLine } = this.context.entered();
    // The text is only looked at, so what the lexer would warn of is left until it runs.
    const lexing = { ...this.context.lexing, warn: () => {} };
    return outline(lines, { scanner, statementLine, lexing, singleLine: this.context.variables.settings.SINGLELINE });
  }

  /** An editor reads UTF-8, and keeps any other bytes as they came. */
  private inClientEncoding(line: string): string {
    const { encoding } = this.context.current;
    return encoding.name === 'UTF8' ? line : encoding.decode(encodeText(line));
  }
}
