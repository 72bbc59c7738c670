import fs from 'node:fs';
import type { Activities, Activity } from '../../core/api/index.ts';
import { messageOf } from '../../core/errors.ts';
import type { ActivityTracker } from '../../core/output/activities.ts';
import type { Sink } from '../../core/output/writer.ts';
import type { Extension } from '../../core/registry/plugin-index.ts';
import { encodeText } from '../../core/text/bytes.ts';
import { platform } from '../../platform/index.ts';
import type { Needs } from '../system/parts.ts';
import { isTerminal } from '../system/terminal.ts';

const REFRESH_MILLISECONDS = 200;
const NEWLINE = 0x0a;
const ERASE_TO_END = '\x1b[K';

/** Returns the sequence that draws a line after the cursor without wrapping it or moving the cursor. */
const drawingSequence = (line: string): string => `${ERASE_TO_END}\x1b7\x1b[?7l${line}\x1b[?7h\x1b8`;

type ProgressContext = Needs<'host' | 'environment' | 'registry' | 'order' | 'output' | 'processes' | 'stdin'>;

/** Tracks long-running work, and keeps a plugin's progress line for it on the terminal. */
export class Progress implements Activities, ActivityTracker {
  /** The plugin that words the line. It is `undefined` while no line may be drawn. */
  private display: Extension<'progress'> | undefined;
  private readonly running: Activity[] = [];
  private timer: NodeJS.Timeout | undefined;
  private shownLine: string | undefined;
  /** The script's position at the last `erase`. Nothing is drawn until the script moves on or new work starts. */
  private erasedAt: number | undefined;
  private isOutputPiped = false;

  constructor(private readonly context: ProgressContext) {}

  /** Turns the progress line on, if standard error is a terminal and a plugin supplies the line. */
  show(): void {
    const { host, environment, registry } = this.context;
    if (!isTerminal(host.stderr) || environment.env.TERM === 'dumb') return;
    this.display = registry.extensions('progress')[0];
    this.isOutputPiped = fs.fstatSync(host.stdout).isFIFO();
  }

  during<Result>(transfer: Omit<Activity, 'kind' | 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    return this.track({ ...transfer, kind: 'transfer' }, work);
  }

  track<Result>(activity: Omit<Activity, 'startedAt'>, work: () => Promise<Result>): Promise<Result> {
    return this.display ? this.follow({ ...activity, startedAt: performance.now() }, work) : work();
  }

  /** Erases the line, so that a pager or a command can use the terminal. */
  erase(): void {
    this.draw(undefined);
    this.erasedAt = this.scriptPosition();
  }

  /** Wraps the sink of a standard stream: the line is erased before each write, and drawn again below the output. */
  sharing(sink: Sink, fd: number): Sink {
    return {
      terminal: sink.terminal,
      write: (bytes, length) => {
        const { shownLine } = this;
        // The reader of a pipe may be a pager, or write to the terminal at any time.
        if (this.isOutputPiped && fd === this.context.host.stdout) this.display = undefined;
        this.draw(undefined);
        sink.write(bytes, length);
        if (this.display && bytes[length - 1] === NEWLINE) this.draw(shownLine);
      },
    };
  }

  private async follow<Result>(activity: Activity, work: () => Promise<Result>): Promise<Result> {
    this.running.push(activity);
    this.erasedAt = undefined;
    this.timer ??= setInterval(() => void this.refresh(), REFRESH_MILLISECONDS).unref();
    try {
      return await work();
    } finally {
      this.running.splice(this.running.indexOf(activity), 1);
      if (this.running.length === 0) {
        clearInterval(this.timer);
        this.timer = undefined;
        this.draw(undefined);
      }
    }
  }

  private async refresh(): Promise<void> {
    const { registry, output, order } = this.context;
    if (!this.display || !this.mayDraw()) return this.draw(undefined);
    const wording = registry.call(this.display, 'showing progress', (word, shell) => word([...this.running], shell));
    const line = await wording.catch((error: unknown) => {
      this.display = undefined;
      output.warn(messageOf(error));
      return undefined;
    });
    order.flush();
    this.draw(this.display && this.mayDraw() ? line : undefined);
  }

  private mayDraw(): boolean {
    const { processes, stdin } = this.context;
    const isTaken = processes.inForeground > 0 || stdin.waitingForPerson > 0 || this.erasedAt === this.scriptPosition();
    return this.running.length > 0 && !isTaken && !platform.processes.isBackgroundJob();
  }

  private scriptPosition(): number {
    return this.running.findLast(({ kind }) => kind === 'script')?.doneBytes?.() ?? 0;
  }

  private draw(line: string | undefined): void {
    if (line === this.shownLine) return;
    this.shownLine = line;
    const bytes = encodeText(line === undefined ? ERASE_TO_END : drawingSequence(line));
    try {
      platform.files.writeAll(this.context.host.stderr, bytes, bytes.length);
    } catch {
      this.display = undefined;
    }
  }
}
