import type { PromptListener, Shell, StatusLine } from '../../core/api/index.ts';
import { Failure } from '../../core/errors.ts';
import type { Needs } from '../system/parts.ts';

type PrintAbove = (print: () => void) => void;

/** Calls the plugins' prompt listeners. If a listener fails, the error is reported and the prompt goes on. */
export class PromptListeners {
  /** The errors that have been shown. Each is shown once, or it would be repeated before every prompt. */
  private readonly reported = new Set<string>();

  constructor(private readonly context: Needs<'registry' | 'output'>) {}

  /** Returns `text`, followed by the lines that the listeners add to it. */
  async extend(text: string, member: 'greeting' | 'help'): Promise<string> {
    const added = await this.ask((listener, shell) => listener[member]?.(shell));
    return [text, ...added.filter(Boolean)].join('\n');
  }

  async status(): Promise<StatusLine | undefined> {
    const lines = await this.ask((listener, shell) => listener.status?.(shell));
    return lines.findLast(Boolean);
  }

  async waiting(signal: AbortSignal, above: PrintAbove): Promise<void> {
    const printAbove = (lines: string): void =>
      above(() => this.context.output.stdout.write(lines.replace(/\n?$/, '\n')));
    await this.ask((listener, shell) => listener.waiting?.({ ...shell, signal, printAbove }), above);
  }

  async mayQuit(): Promise<boolean> {
    let isAllowed = true;
    await this.ask(async (listener, shell) => {
      if (isAllowed) isAllowed = (await listener.mayQuit?.(shell)) !== false;
    });
    return isAllowed;
  }

  /** Returns the answers of the listeners that did not fail. */
  private async ask<Answer>(
    question: (listener: PromptListener, shell: Shell) => Answer | Promise<Answer>,
    above: PrintAbove = (print) => print(),
  ): Promise<Answer[]> {
    const answers: Answer[] = [];
    const { registry, output } = this.context;
    for (const listener of registry.extensions('promptListeners')) {
      try {
        answers.push(await registry.call(listener, 'a prompt listener', question));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (!this.reported.has(error.message)) above(() => output.report(error));
        this.reported.add(error.message);
      }
    }
    return answers;
  }
}
