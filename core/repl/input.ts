import type { Branches, Input } from '../api/index.ts';
import { fail, Refusal, Status } from '../errors.ts';
import type { Needs } from '../execution/needs.ts';
import { encodeText } from '../text/bytes.ts';
import { type Chunks, chunksOf } from '../text/chunks.ts';
import { explain } from '../text/explain.ts';
import { LineReader } from '../text/line-reader.ts';
import { tidyPath } from '../text/paths.ts';
import type { LineSource } from './line-source.ts';
import type { Loop } from './loop.ts';
import type { PendingOptions } from './query-buffer.ts';
import { ScriptSource } from './script-source.ts';

export const NESTING_LIMIT = 500;

/** An open file, pipe or terminal. */
export interface ScriptFile extends Chunks {
  /** In bytes, if it is a regular file. */
  readonly size: number | undefined;
  /** How many bytes have been read. */
  readonly position: number;
  close(): void;
}

/** The person at the terminal. */
export interface Prompter extends Pick<Input, 'history' | 'ask' | 'confirm' | 'withTerminal'> {
  /** Opens a prompt, passes its lines to `run`, and returns that exit status. */
  prompt(name: string | undefined, run: (source: LineSource) => Promise<number>): Promise<number>;
}

interface InputContext extends Needs<'output' | 'current' | 'activities'> {
  readonly terminal: Prompter;
  readonly pending: Pick<PendingOptions, 'add'>;
  /** Opens a file, or throws the system's error. */
  openReader(path: string): ScriptFile;
  /** `open` opens standard input on the first call, and returns the same readers each time. */
  readonly stdin: { open(): { reader: ScriptFile; lines: LineReader } };
  loopOver(source: LineSource): Loop;
}

/** The stack of sources being read, each by a loop of its own. */
export class ShellInput implements Input {
  private readonly loops: Loop[] = [];
  private readonly standardSources = new WeakSet<LineSource>();

  constructor(private readonly context: InputContext) {}

  /** The innermost loop. Outside any script, as for `-c`, that is a loop over standard input which is never run. */
  get loop(): Loop {
    if (this.loops.length === 0) this.loops.push(this.context.loopOver(this.standardSource(undefined)));
    return this.loops[this.loops.length - 1]!;
  }

  get interactive(): boolean {
    return this.loop.source.interactive;
  }

  /** Whether a person has the prompt, though a script that they included may be running. */
  get hasPrompt(): boolean {
    return this.loops.some(({ source }) => source.interactive);
  }

  get onTerminal(): boolean {
    return this.context.output.onTerminal;
  }

  get fileName(): string | undefined {
    return this.loop.source.name;
  }

  get fromStandardInput(): boolean {
    return this.interactive || this.standardSources.has(this.loop.source);
  }

  get branches(): Branches {
    return this.loop.branches;
  }

  readonly history = (): readonly string[] | undefined => this.context.terminal.history();

  readonly draft = (text: string): boolean => {
    if (typeof text !== 'string') throw new TypeError('the text of a draft must be a string');
    return this.loop.source.offerDraft?.(text) ?? false;
  };

  readonly withTerminal: Input['withTerminal'] = (work) => this.context.terminal.withTerminal(work);

  async include(file: string): Promise<void> {
    const status = await this.runFile(file);
    if (status !== Status.success) fail();
  }

  async run(script: string): Promise<void> {
    const status = await this.runText(script);
    if (status !== Status.success) fail();
  }

  ask(question: string, options?: { secret?: boolean }): Promise<string | undefined> {
    return this.context.terminal.ask(question, options);
  }

  async confirm(question: string, options?: { endMeansYes?: boolean }): Promise<boolean> {
    const isConfirmed = await this.context.terminal.confirm(question, options);
    if (isConfirmed || !this.interactive) return isConfirmed;
    const { loop } = this;
    loop.dropEnteredText();
    loop.source.declines = (loop.source.declines ?? 0) + 1;
    return false;
  }

  readLine(): Promise<string | undefined> {
    return this.context.stdin.open().lines.line(this.context.current.encoding);
  }

  // Each of the methods that follow returns an exit status.

  runText(script: string): Promise<number> {
    const lines = new LineReader(chunksOf(encodeText(script)));
    return this.runSource(new ScriptSource(undefined, () => lines, this.context.current));
  }

  async runFile(file: string): Promise<number> {
    if (file === '-') return this.runStandardInput('<stdin>');
    const name = tidyPath(file);
    let reader: ScriptFile;
    try {
      reader = this.context.openReader(name);
    } catch (error) {
      this.context.output.error(`${name}: ${explain(error)}`);
      return Status.failure;
    }
    const lines = new LineReader(reader);
    try {
      return await this.runScript(new ScriptSource(name, () => lines, this.context.current), reader, lines);
    } finally {
      reader.close();
    }
  }

  /** On a terminal it prompts. With a `name`, as for `-f -`, messages say which line they are about. */
  runStandardInput(name: string | undefined): Promise<number> {
    if (this.onTerminal) return this.context.terminal.prompt(name, (source) => this.runSource(source));
    const { reader, lines } = this.context.stdin.open();
    return this.runScript(this.standardSource(name), reader, lines);
  }

  /** Runs one backslash command, given without its backslash, where there is no query buffer. */
  runCommand(text: string): Promise<number> {
    return this.within(this.standardSource(undefined), async (loop) => {
      loop.scanner.cursor.start(text);
      const outcome = await loop.runCommand();
      // There is no query to end, so what the command asks for holds for the next one.
      if (typeof outcome === 'object' && 'send' in outcome) this.context.pending.add(outcome.send);
      return outcome === 'failed' ? Status.failure : Status.success;
    });
  }

  private async runSource(source: LineSource): Promise<number> {
    if (this.loops.length <= NESTING_LIMIT) return this.within(source, (loop) => loop.run());
    await this.loop.reportFailure(new Refusal(`scripts are nested more than ${NESTING_LIMIT} deep`));
    // All of them stop, or a script that includes itself twice would go on for ever.
    for (const loop of this.loops) loop.stopScript();
    return Status.scriptStopped;
  }

  private runScript(source: LineSource, reader: ScriptFile, lines: LineReader): Promise<number> {
    if (reader.size === undefined) return this.runSource(source);
    const progress = {
      label: source.name ?? 'standard input',
      totalBytes: reader.size,
      doneBytes: () => reader.position - lines.unread,
    };
    return this.context.activities.track({ kind: 'script', ...progress }, () => this.runSource(source));
  }

  private async within(source: LineSource, work: (loop: Loop) => Promise<number>): Promise<number> {
    const { output } = this.context;
    const outer = output.location;
    const loop = this.context.loopOver(source);
    this.loops.push(loop);
    output.location = source.name === undefined ? (outer ?? source) : source;
    output.terse = output.location.name === undefined;
    try {
      return await work(loop);
    } finally {
      this.loops.pop();
      output.location = outer;
      output.terse = outer?.name === undefined;
    }
  }

  private standardSource(name: string | undefined): LineSource {
    const source = new ScriptSource(name, () => this.context.stdin.open().lines, this.context.current);
    this.standardSources.add(source);
    return source;
  }
}
