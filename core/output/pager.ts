import type { Writable } from 'node:stream';
import type { ExitStatus, Terminal } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { Failure } from '../errors.ts';
import { PipeSink, type Sink } from './sinks.ts';
import { BufferedWriter } from './writer.ts';

/** Ends the printing when the reader has left the pager. */
export class PagerClosed extends Failure {}

/** The pager to use, or `undefined` if the user has set it to nothing. */
export function pagerCommand(env: Readonly<Record<string, string | undefined>>): string | undefined {
  const command = env.PSQL_PAGER ?? env.PAGER ?? 'command -v pager >/dev/null && exec pager || exec more';
  return command.trim() === '' ? undefined : command;
}

export interface PagerRule {
  readonly command: string;
  readonly screen: Terminal;
  readonly always: boolean;
  readonly minLines: number;
  readonly whenWide: boolean;
}

/** Holds output back until it is known whether it fits the screen, and starts the pager if not. */
export class Pager extends BufferedWriter {
  private readonly engine: Engine;
  private readonly rule: PagerRule;
  private readonly held: Buffer[];
  private readonly target: Sink;
  private running: { input: Writable; sink: PipeSink; ended: Promise<ExitStatus> } | undefined;

  constructor(engine: Engine, rule: PagerRule) {
    const held: Buffer[] = [];
    const target: Sink = { write: (bytes, length) => held.push(Buffer.from(bytes.subarray(0, length))) };
    super('the pager', target, engine.output.order);
    this.engine = engine;
    this.rule = rule;
    this.held = held;
    this.target = target;
  }

  override async drain(): Promise<void> {
    if (!this.running && this.overflows()) this.start();
    await this.running?.sink.ready();
    if (this.running?.sink.isClosed) throw new PagerClosed();
  }

  async close(): Promise<void> {
    this.engine.output.flushWriters();
    if (!this.running && this.overflows()) this.start();
    if (!this.running) return this.engine.output.stdout.write(Buffer.concat(this.held));
    this.running.input.end();
    await this.running.ended;
  }

  private overflows(): boolean {
    if (this.held.length === 0) return false;
    const { always, screen, minLines, whenWide } = this.rule;
    const { encoding } = this.engine.database;
    const lines = encoding.decode(Buffer.concat(this.held)).split('\n');
    // The last of them is where the prompt will stand.
    if (always || (lines.length > screen.rows && lines.length > minLines)) return true;
    return whenWide && lines.some((line) => encoding.width(line) > screen.columns);
  }

  private start(): void {
    const { input, ended } = this.engine.processes.writeTo(this.rule.command);
    const sink = new PipeSink(input);
    this.running = { input, sink, ended };
    this.target.write = (bytes, length) => sink.write(bytes, length);
    for (const chunk of this.held.splice(0)) sink.write(chunk, chunk.length);
  }
}
