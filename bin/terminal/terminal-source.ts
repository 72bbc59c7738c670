import type { Advice, EditRequest, LineEditor, LineStart } from '../../core/api/index.ts';
import type { LineSource } from '../../core/repl/line-source.ts';
import { encodeText } from '../../core/text/bytes.ts';
import { allChunks } from '../../core/text/chunks.ts';
import { adviceInStatement, bareWord, helpText } from './bare-words.ts';
import { HeldText, type HeldTextContext } from './held-text.ts';
import { nearestCommand } from './nearest-command.ts';
import { DATA_LINE, END_OF_DATA, outline } from './outline.ts';
import { PromptListeners } from './prompt-listeners.ts';
import { PromptText, type PromptContext } from './prompt-text.ts';
import { saveTerminalModes } from './terminal-modes.ts';

const COPY_INSTRUCTIONS =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.';

export type TerminalSourceContext = PromptContext & HeldTextContext;

interface EnteredLine {
  readonly text: string;
  readonly isData: boolean;
}

/** Supplies the loop with the lines that the user enters. A line editor may hand over many lines at once. */
export class TerminalSource implements LineSource {
  readonly interactive = true;
  lineNumber = 0;
  private readonly prompts: PromptText;
  private readonly listeners: PromptListeners;
  private readonly restoreModes: () => void;
  private readonly held: HeldText;
  /** The lines that were entered and have yet to run, the next one last. */
  private pending: EnteredLine[] = [];
  /** The lines of the next history entry so far, when the editor returns one line at a time. */
  private unsaved: string[] = [];
  /** The number of connection failures that the user had been told of when the pending lines were entered. */
  private failuresSeen: number;

  constructor(
    private readonly context: TerminalSourceContext,
    readonly name: string | undefined,
    private readonly editor: LineEditor | undefined,
  ) {
    this.failuresSeen = context.current.failures;
    this.prompts = new PromptText(context);
    this.listeners = new PromptListeners(context);
    this.restoreModes = saveTerminalModes(context);
    this.held = new HeldText(context, editor);
  }

  async greet(): Promise<void> {
    const greeting = await this.listeners.extend('Type "help" for help.', 'greeting');
    this.context.output.info(`${greeting}\n`);
  }

  bufferedLine(): undefined {
    return undefined;
  }

  async nextLine(): Promise<string | undefined> {
    const { output, host, lexing } = this.context;
    this.restoreModes();
    if (this.isStale()) await this.setAsideEnteredText();
    for (;;) {
      if (this.pending.length === 0 && !(await this.enter())) return undefined;
      const { text, isData } = this.pending.pop()!;
      this.lineNumber += 1;
      this.held.edited = undefined;
      // The COPY failed before it read this data. As in a script, the data must not run as SQL.
      if (isData && !lexing.skipping) continue;
      const { scanner } = this.context.input.loop;
      const word = this.pending.length === 0 ? bareWord(text) : undefined;
      if (scanner.isEmpty && word === 'help') {
        output.stdout.write(`${await this.listeners.extend(helpText(host.programName), 'help')}\n`);
      } else if (scanner.isEmpty && word === 'quit') {
        if (await this.mayQuit()) return undefined;
      } else {
        if (word) output.stdout.write(adviceInStatement(word, scanner.quote !== undefined));
        return this.inClientEncoding(text);
      }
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

  isStale(): boolean {
    return this.context.current.failures !== this.failuresSeen;
  }

  dropPending(): void {
    this.pending = [];
    this.unsaved = [];
  }

  noteEdited(text: string): void {
    this.editor?.remember(text, '');
    this.held.edited = { text, runs: outline(this.context, text.split('\n')).isReady };
  }

  offerDraft(text: string): boolean {
    return this.held.offer(text);
  }

  adviceOnCommand(typed: string): Advice {
    const nearest = nearestCommand(this.context.registry, typed);
    return { detail: nearest && `Did you mean \\${nearest}?`, hint: 'Try \\? for help.' };
  }

  async mayQuit(): Promise<boolean> {
    // Leaving a named prompt, such as that of `\i -`, does not end the session.
    if (this.name !== undefined) return true;
    const isAllowed = await this.listeners.mayQuit();
    // If Ctrl-C answered a listener's question, it must not interrupt anything else.
    if (!isAllowed) this.context.interruption.reset();
    return isAllowed;
  }

  private async *typedData(): AsyncGenerator<Buffer> {
    await this.prompts.refresh();
    for (;;) {
      const line = await this.readPlain(DATA_LINE);
      if (line === undefined || line === END_OF_DATA) return;
      yield encodeText(`${line}\n`);
    }
  }

  /** Takes back all that was entered and has not run, since it was meant for another session. */
  private async setAsideEnteredText(): Promise<void> {
    // The data of a COPY that has just failed would be SQL without that COPY.
    while (this.pending.at(-1)?.isData) this.pending.pop();
    const lines = this.pending.map(({ text }) => text).reverse();
    this.dropPending();
    this.failuresSeen = this.context.current.failures;
    await this.held.setAsideStaleInput(lines);
  }

  /** Waits for the next text. Returns false once Ctrl-D has been pressed as often as IGNOREEOF asks. */
  private async enter(): Promise<boolean> {
    const { settings, output, host } = this.context;
    for (let presses = 1; ; presses += 1) {
      const text = await this.read();
      if (text !== undefined) {
        this.accept(text);
        return true;
      }
      const leaves = presses >= settings.IGNOREEOF;
      const message = leaves ? '\\q\n' : `\nUse "\\q" to leave ${host.programName}.\n`;
      output.stdout.write(settings.QUIET ? '\n' : message);
      if (leaves && (await this.mayQuit())) return false;
    }
  }

  private accept(text: string): void {
    const preceding = this.context.input.loop.scanner.statement;
    const lines = text.split('\n');
    const { starts, isReady } = outline(this.context, lines);
    this.pending = lines.map((line, index) => ({ text: line, isData: starts[index] === DATA_LINE })).reverse();
    if (!this.editor || (preceding === '' && /^\w/.test(text) && bareWord(text))) return;
    this.unsaved.push(text);
    if (isReady || this.editor.multiline) this.editor.remember(this.unsaved.splice(0).join('\n'), preceding);
  }

  private async read(): Promise<string | undefined> {
    await this.prompts.refresh();
    try {
      return await (this.editor ? this.edit(this.editor) : this.readPlain(outline(this.context, []).starts[0]!));
    } catch (error) {
      this.dropPending();
      this.context.output.stdout.write('\n');
      throw error;
    }
  }

  private async edit(editor: LineEditor): Promise<string | undefined> {
    const request: EditRequest = {
      status: await this.listeners.status(),
      draft: await this.held.takeDraft(),
      standardStrings: this.context.lexing.standardStrings,
      promptFor: (start) => this.prompts.promptFor(start),
      startsOf: (lines) => outline(this.context, lines).starts,
      isReady: (text) => {
        const lines = text.split('\n');
        return bareWord(lines.at(-1)!) !== undefined || outline(this.context, lines).isReady;
      },
    };
    const waiting = new AbortController();
    const reading = editor.read(request).finally(() => waiting.abort());
    const listening = editor.printAbove && this.listeners.waiting(waiting.signal, editor.printAbove);
    const [text] = await Promise.all([reading, listening]);
    return text;
  }

  /** Reads a line without an editor, so that only the terminal's own editing keys work. */
  private async readPlain(start: LineStart): Promise<string | undefined> {
    const { stdin, output, input } = this.context;
    const { above, spans } = this.prompts.promptFor(start);
    output.stdout.write(above + spans.map(({ text }) => text).join(''));
    stdin.waitingForPerson += 1;
    return input.readLine().finally(() => (stdin.waitingForPerson -= 1));
  }

  /** An editor decodes keys as UTF-8 without losing bytes. This decodes the same bytes in the client encoding. */
  private inClientEncoding(line: string): string {
    const { encoding } = this.context.current;
    return encoding.name === 'UTF8' ? line : encoding.decode(encodeText(line));
  }
}
