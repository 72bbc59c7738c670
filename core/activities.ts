import type { Activities, Activity } from './api/index.ts';
import type { Engine } from './engine.ts';
import { messageOf } from './errors.ts';
import { descriptorSink } from './output/sinks.ts';
import { encodeText } from './text/bytes.ts';

const REFRESH_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

/** Follows the work under way, and keeps a plugin's line about it on the terminal. */
export class ActivityTracker implements Activities {
  /** False unless there is a terminal to draw on and a plugin to draw. */
  isWatched = false;
  private readonly engine: Engine;
  private readonly underWay: Activity[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isShown = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  watch(): void {
    const { output, registry, system } = this.engine;
    this.isWatched = output.isTerminal(output.stderr) && system.env.TERM !== 'dumb' && registry.hasProgress;
    if (this.isWatched) output.order.onClaim = (writer) => void (output.isTerminal(writer) && this.erase());
  }

  during<Result>(transfer: Omit<Activity, 'kind' | 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    return this.track({ ...transfer, kind: 'transfer' }, work);
  }

  track<Result>(activity: Omit<Activity, 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    if (!this.isWatched) return work();
    this.underWay.push({ ...activity, startedAt: performance.now() });
    this.timer ??= setInterval(() => void this.refresh(), REFRESH_MILLISECONDS).unref();
    return work().finally(() => {
      this.underWay.pop();
      if (this.underWay.length > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
      this.erase();
    });
  }

  erase(): void {
    if (this.isShown) this.draw('');
  }

  private async refresh(): Promise<void> {
    const { registry, processes, input, output } = this.engine;
    const line = await registry.progress([...this.underWay]).catch((error: unknown) => {
      this.isWatched = false;
      clearInterval(this.timer);
      output.warn(messageOf(error));
      return undefined;
    });
    if (this.underWay.length === 0 || processes.inForeground > 0 || input.waitingForPerson > 0) return;
    if (line === undefined) return this.erase();
    output.flushWriters();
    this.draw(line);
  }

  /** The cursor is left at the start of the line, where the next output belongs. */
  private draw(line: string): void {
    const bytes = encodeText(`${ERASE_LINE}${line}\r`);
    this.isShown = line !== '';
    try {
      descriptorSink(this.engine.host.stderr).write(bytes, bytes.length);
    } catch {
      this.isWatched = false;
    }
  }
}
