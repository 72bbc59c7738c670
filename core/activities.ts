import fs from 'node:fs';
import type { Activities, Activity } from './api/index.ts';
import type { Engine } from './engine.ts';
import { messageOf } from './errors.ts';
import { descriptorSink, type Sink } from './output/sinks.ts';
import { encodeText } from './text/bytes.ts';

const REFRESH_MILLISECONDS = 200;
const NEWLINE = 0x0a;
const ERASE_TO_END = '\x1b[K';

/** The line stands after the cursor, does not wrap and leaves the cursor where it was, so no output is overwritten. */
const drawing = (line: string): string => `${ERASE_TO_END}\x1b7\x1b[?7l${line}\x1b[?7h\x1b8`;

/** Follows the work under way, and keeps a plugin's line about it on the terminal. */
export class ActivityTracker implements Activities {
  /** False unless there is a terminal to draw on and a plugin to draw. */
  isWatched = false;
  private readonly engine: Engine;
  private readonly underWay: Activity[] = [];
  private timer: NodeJS.Timeout | undefined;
  private shown: string | undefined;
  /** Where the script stood when the terminal was handed over. Drawing waits for it to move, or for new work. */
  private handedOverAt: number | undefined;
  private pipesOutput = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  watch(): void {
    const { output, registry, system, host } = this.engine;
    this.isWatched = output.isTerminal(output.stderr) && system.env.TERM !== 'dumb' && registry.hasProgress;
    this.pipesOutput = this.isWatched && fs.fstatSync(host.stdout).isFIFO();
  }

  during<Result>(transfer: Omit<Activity, 'kind' | 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    return this.track({ ...transfer, kind: 'transfer' }, work);
  }

  track<Result>(activity: Omit<Activity, 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    return this.isWatched ? this.follow({ ...activity, startedAt: performance.now() }, work) : work();
  }

  /** Hands the terminal to someone else. */
  erase(): void {
    this.draw(undefined);
    this.handedOverAt = this.scriptPosition();
  }

  /** Wraps the sink of a standard stream, so that the line makes way for its output and stays below it. */
  sharing(sink: Sink, fd: number): Sink {
    return {
      write: (bytes, length) => {
        const { shown } = this;
        // The reader of a pipe may be a pager, or write to the terminal at any time.
        if (this.pipesOutput && fd === this.engine.host.stdout) this.isWatched = false;
        this.draw(undefined);
        sink.write(bytes, length);
        if (this.isWatched && bytes[length - 1] === NEWLINE) this.draw(shown);
      },
    };
  }

  private async follow<Result>(activity: Activity, work: () => Promise<Result>): Promise<Result> {
    this.underWay.push(activity);
    this.handedOverAt = undefined;
    this.timer ??= setInterval(() => void this.refresh(), REFRESH_MILLISECONDS).unref();
    try {
      return await work();
    } finally {
      this.underWay.splice(this.underWay.indexOf(activity), 1);
      if (this.underWay.length === 0) {
        clearInterval(this.timer);
        this.timer = undefined;
        this.draw(undefined);
      }
    }
  }

  private async refresh(): Promise<void> {
    const { registry, output } = this.engine;
    if (!this.hasTerminal()) return this.draw(undefined);
    const line = await registry.progress([...this.underWay]).catch((error: unknown) => {
      this.isWatched = false;
      output.warn(messageOf(error));
      return undefined;
    });
    output.flushWriters();
    this.draw(this.hasTerminal() ? line : undefined);
  }

  private hasTerminal(): boolean {
    const { processes, input } = this.engine;
    const isTaken =
      processes.inForeground > 0 || input.waitingForPerson > 0 || this.handedOverAt === this.scriptPosition();
    return this.isWatched && this.underWay.length > 0 && !isTaken && !isBackgroundJob();
  }

  private scriptPosition(): number {
    return this.underWay.findLast(({ kind }) => kind === 'script')?.doneBytes?.() ?? 0;
  }

  private draw(line: string | undefined): void {
    if (line === this.shown) return;
    this.shown = line;
    const bytes = encodeText(line === undefined ? ERASE_TO_END : drawing(line));
    try {
      descriptorSink(this.engine.host.stderr).write(bytes, bytes.length);
    } catch {
      this.isWatched = false;
    }
  }
}

/** Whether another process group has the terminal. Only Linux tells. */
function isBackgroundJob(): boolean {
  try {
    const status = fs.readFileSync('/proc/self/stat', 'latin1');
    const [, , group, , , terminalGroup] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return Number(terminalGroup) > 0 && terminalGroup !== group;
  } catch {
    return false;
  }
}
