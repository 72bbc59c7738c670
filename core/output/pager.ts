import type { Writable } from 'node:stream';
import type { ExitStatus, PrintOptions, Terminal } from '../api/index.ts';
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
  /** The output is a table, whose lines are unreadable once they wrap. */
  readonly whenWide: boolean;
  readonly options: PrintOptions;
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
    const { screen, whenWide, options } = this.rule;
    const { encoding } = this.engine.database;
    const isGrid = whenWide && options.expanded !== 'on';
    // psql leaves a grid's footer and the blank line after it out of the count.
    const uncounted = isGrid && !options.tuplesOnly ? 2 : 0;
    const enough = Math.max(screen.rows, options.pagerMinLines) + uncounted;
    const lines = firstLines(Buffer.concat(this.held), enough);
    if (options.pager === 'always' || lines.length === enough) return true;
    const width = options.columns || screen.columns;
    return isGrid && lines.some((line) => line.length > width && encoding.width(encoding.decode(line)) > width);
  }

  private start(): void {
    const { input, ended } = this.engine.processes.writeTo(this.rule.command);
    const sink = new PipeSink(input);
    this.running = { input, sink, ended };
    this.target.write = (bytes, length) => sink.write(bytes, length);
    for (const chunk of this.held.splice(0)) sink.write(chunk, chunk.length);
  }
}

/** Up to `count` whole lines. */
function firstLines(bytes: Buffer, count: number): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0, end; lines.length < count && (end = bytes.indexOf('\n', start)) >= 0; start = end + 1)
    lines.push(bytes.subarray(start, end));
  return lines;
}
