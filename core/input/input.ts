import path from 'node:path';
import type { Branches, Input } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { fail, Status } from '../errors.ts';
import type { Editing } from '../prompt/prompt-source.ts';
import { Loop } from '../repl/loop.ts';
import { explain } from '../text/explain.ts';
import { encodeText } from '../text/bytes.ts';
import { ByteReader } from './byte-reader.ts';
import { LineReader } from './line-reader.ts';
import { ask } from './question.ts';
import { chunksOf, ScriptSource } from './script-source.ts';
import type { Source } from './source.ts';
import { typedLines } from './typed-lines.ts';

export const NESTING_LIMIT = 500;

/** The stack of sources being read, each by a loop of its own. */
export class ShellInput implements Input {
  /** While this is above zero the terminal belongs to whoever is typing. */
  waitingForPerson = 0;
  /** Set once there is a prompt, unless line editing is off. */
  editing: Editing | undefined;
  private readonly engine: Engine;
  private readonly loops: Loop[] = [];
  private readonly standardSources = new WeakSet<Source>();
  private standard: { reader: ByteReader; lines: LineReader } | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The innermost loop. Outside any script, as for `-c`, it is one over standard input that is never run. */
  get loop(): Loop {
    if (this.loops.length === 0) this.loops.push(new Loop(this.engine, this.standardSource(undefined)));
    return this.loops[this.loops.length - 1]!;
  }

  get interactive(): boolean {
    return this.loop.source.interactive;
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

  /** Standard input, with whatever the line reader had buffered. */
  get stdin(): ByteReader {
    this.stdinLines.release();
    return this.openStandard().reader;
  }

  get stdinLines(): LineReader {
    return this.openStandard().lines;
  }

  readonly history = (): readonly string[] | undefined => this.editing?.history.entries;

  standardSource(name: string | undefined): Source {
    const source = new ScriptSource(name, () => this.stdinLines, this.engine.database);
    this.standardSources.add(source);
    return source;
  }

  async include(file: string): Promise<void> {
    if ((await this.runFile(file)) !== Status.success) fail();
  }

  async run(script: string): Promise<void> {
    const lines = new LineReader(chunksOf(encodeText(script)));
    if ((await this.runSource(new ScriptSource(undefined, () => lines, this.engine.database))) !== Status.success)
      fail();
  }

  /** Gives the script's exit status. */
  async runFile(file: string): Promise<number> {
    if (file === '-') return this.runStandardInput('<stdin>');
    const name = file === '' ? file : path.normalize(file).replace(/(?<=.)\/$/, '');
    let reader: ByteReader;
    try {
      reader = this.engine.system.openReader(name);
    } catch (error) {
      this.engine.output.error(`${name}: ${explain(error)}`);
      return Status.failure;
    }
    const lines = new LineReader(reader);
    try {
      return await this.runScript(new ScriptSource(name, () => lines, this.engine.database), reader, lines);
    } finally {
      reader.close();
    }
  }

  async runStandardInput(name: string | undefined): Promise<number> {
    if (this.engine.onTerminal) return (await import('../prompt/run-prompt.ts')).readFromPerson(this.engine, name);
    return this.runScript(this.standardSource(name), this.openStandard().reader, this.stdinLines);
  }

  async runSource(source: Source): Promise<number> {
    if (this.loops.length > NESTING_LIMIT) {
      this.engine.output.error(`scripts are nested more than ${NESTING_LIMIT} deep`);
      // Or a script that includes itself twice would go on for ever.
      for (const loop of this.loops) loop.abandon();
      return Status.scriptStopped;
    }
    return this.within(source, (loop) => loop.run());
  }

  async within<Result>(source: Source, work: (loop: Loop) => Promise<Result>): Promise<Result> {
    const { output } = this.engine;
    const outer = output.location;
    const loop = new Loop(this.engine, source);
    this.loops.push(loop);
    output.location = source.name === undefined ? outer : source;
    output.terse = output.location === undefined;
    try {
      return await work(loop);
    } finally {
      this.loops.pop();
      output.location = outer;
      output.terse = outer === undefined;
    }
  }

  ask(question: string, { secret = false } = {}): Promise<string | undefined> {
    return ask(this.engine, question, secret);
  }

  readLine(): Promise<string | undefined> {
    return this.stdinLines.line(this.engine.database.encoding);
  }

  private runScript(source: Source, reader: ByteReader, lines: LineReader): Promise<number> {
    if (!reader.stats.isFile()) return this.runSource(source);
    const progress = {
      label: source.name ?? 'standard input',
      totalBytes: reader.stats.size,
      doneBytes: () => reader.position - lines.unread,
    };
    return this.engine.activities.track({ kind: 'script', ...progress }, () => this.runSource(source));
  }

  private openStandard(): { reader: ByteReader; lines: LineReader } {
    if (this.standard) return this.standard;
    const reader = new ByteReader(this.engine.host.stdin, this.engine, false);
    return (this.standard = { reader, lines: new LineReader(reader.isTerminal ? typedLines(reader) : reader) });
  }
}
