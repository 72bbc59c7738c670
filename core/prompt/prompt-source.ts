import type { Engine } from '../engine.ts';
import { allChunks } from '../input/input-file.ts';
import type { Source } from '../input/source.ts';
import { lexingContext } from '../repl/lexing.ts';
import { encodeText } from '../text/bytes.ts';
import { isHabit, reactionTo } from './habits.ts';
import type { History } from './history/history.ts';
import type { LineEditor } from './line-editor.ts';
import { DATA_LINE, END_OF_DATA, outline, type LineStart, type Outline } from './outline.ts';
import { PromptText } from './prompt-text.ts';
import { TerminalRepair } from './terminal-modes.ts';

const COPY_INSTRUCTIONS =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.';

export interface Editing {
  readonly history: History;
  /** A dumb terminal has none. */
  readonly editor: LineEditor | undefined;
}

interface EnteredLine {
  readonly text: string;
  readonly isData: boolean;
}

/** A person at the terminal. The editor hands over whole texts, which the loop is given line by line. */
export class PromptSource implements Source {
  readonly name: string | undefined;
  readonly interactive = true;
  lineNumber = 0;
  private readonly engine: Engine;
  private readonly editor: LineEditor | undefined;
  private readonly history: History | undefined;
  private readonly prompts: PromptText;
  private readonly repair: TerminalRepair;
  /** The lines that were entered and have yet to run, the next one last. */
  private pending: EnteredLine[] = [];
  /** Without the editor, the lines so far of the next entry of the history. */
  private unsaved: string[] = [];

  constructor(engine: Engine, name: string | undefined) {
    this.name = name;
    this.engine = engine;
    this.editor = engine.input.editing?.editor;
    this.history = engine.input.editing?.history;
    this.prompts = new PromptText(engine);
    this.repair = new TerminalRepair(engine);
  }

  bufferedLine(): undefined {
    return undefined;
  }

  async nextLine(): Promise<string | undefined> {
    const { input, output, host } = this.engine;
    this.repair.check();
    for (;;) {
      if (this.pending.length === 0 && !(await this.enter())) return undefined;
      const { text, isData } = this.pending.pop()!;
      this.lineNumber += 1;
      // Its COPY failed before reading it. As in a script, it must not be run as SQL.
      if (isData && !input.branches.skipping) continue;
      const reaction = this.pending.length === 0 ? reactionTo(text, input.loop.scanner, host.programName) : undefined;
      if (reaction?.quits) return undefined;
      if (reaction?.message) output.stdout.write(`${reaction.message}\n`);
      if (!reaction || reaction.isSql) return this.inClientEncoding(text);
    }
  }

  async *copyData(binary: boolean): AsyncGenerator<Buffer> {
    const { input, output } = this.engine;
    const pasted = this.pending.splice(this.pending.findLastIndex(({ text }) => text === END_OF_DATA) + 1).reverse();
    const isWhole = this.pending.pop() !== undefined;
    yield encodeText(pasted.map(({ text }) => `${text}\n`).join(''));
    if (isWhole) return;

    output.info(binary ? 'Enter data to be copied, and end it with an EOF signal.' : COPY_INSTRUCTIONS);
    if (binary) return void (yield* allChunks(input.stdin));
    this.prompts.refresh();
    for (let line; (line = await this.readPlain(DATA_LINE)) !== undefined && line !== END_OF_DATA;)
      yield encodeText(`${line}\n`);
  }

  dropPending(): void {
    this.pending = [];
    this.unsaved = [];
  }

  noteEdited(text: string): void {
    this.history?.add(text);
  }

  /** Waits for the next text. False once Ctrl-D has been pressed as often as IGNOREEOF asks. */
  private async enter(): Promise<boolean> {
    const { settings, output, host } = this.engine;
    for (let ends = 1; ; ends += 1) {
      const text = await this.read().catch((error: unknown) => {
        this.dropPending();
        output.stdout.write('\n');
        throw error;
      });
      if (text !== undefined) return (this.accept(text), true);
      const leaves = ends >= settings.IGNOREEOF;
      output.stdout.write(settings.QUIET ? '\n' : leaves ? '\\q\n' : `\nUse "\\q" to leave ${host.programName}.\n`);
      if (leaves) return false;
    }
  }

  private accept(text: string): void {
    const { buffer } = this.engine;
    const lines = text.split('\n');
    const { starts, isReady } = this.outline(lines);
    this.pending = lines.map((line, index) => ({ text: line, isData: starts[index] === DATA_LINE })).reverse();
    if (buffer.text === '' && /^\w/.test(text) && isHabit(text)) return;
    this.unsaved.push(text);
    if (isReady || this.editor) this.history?.add(this.unsaved.splice(0).join('\n'), buffer.text);
  }

  private read(): Promise<string | undefined> {
    const { editor, prompts, history } = this;
    const first = this.outline([]).starts[0]!;
    prompts.refresh();
    if (!editor) return this.readPlain(first);
    return editor.read({
      heading: prompts.split(first).above,
      history: history?.entries ?? [],
      standardStrings: lexingContext(this.engine).standardStrings,
      promptFor: (start) => prompts.split(start).spans,
      startsOf: (lines) => this.outline(lines).starts,
      isReady: (text) => {
        const lines = text.split('\n');
        return isHabit(lines.at(-1)!) || this.outline(lines).isReady;
      },
    });
  }

  /** With no more editing than the terminal does itself. */
  private async readPlain(start: LineStart): Promise<string | undefined> {
    const { input, output } = this.engine;
    output.stdout.write(this.prompts.plain(start));
    input.waitingForPerson += 1;
    return input.readLine().finally(() => (input.waitingForPerson -= 1));
  }

  private outline(lines: readonly string[]): Outline {
    const { input, settings } = this.engine;
    const { scanner, statementLine } = input.loop;
    const lexing = { ...lexingContext(this.engine), warn: () => {} };
    return outline(lines, { scanner, statementLine, lexing, singleLine: settings.SINGLELINE });
  }

  /** The editor reads UTF-8, and keeps any other bytes as they came. */
  private inClientEncoding(line: string): string {
    const { encoding } = this.engine.database;
    return encoding.name === 'UTF8' ? line : encoding.decode(encodeText(line));
  }
}
