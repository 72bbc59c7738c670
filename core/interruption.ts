import type { Interruption } from './api/index.ts';
import { Interrupted } from './errors.ts';

/**
 * How long a check for signals stays valid. Ctrl-C within so short a time of a send is a tie, as it is in psql, and
 * checking before every statement would slow a script of small ones by a fifth.
 */
const FRESH_SECONDS = 0.00025;
/** How many times we wait a millisecond for another thread to pass on a signal. */
const MOST_WAITS = 500;

/** Ctrl-C, and the other reasons to stop at once. */
export class Interrupter implements Interruption {
  /** Set when the shell must end at once and quietly, as psql does on SIGPIPE. */
  exitStatus: number | undefined;
  /** The message to print on that exit, if any. */
  exitReason: string | undefined;
  /** Called when `exitStatus` is set. */
  onExit: (() => void) | undefined;
  /** Whether the code that is running now belongs to a command that the shell has given up on. */
  isCallerAbandoned = (): boolean => false;
  private isRequested = false;
  private checkedAt = 0;
  private isCtrlCOnItsWay: (() => boolean) | undefined;
  private controller: AbortController | undefined;
  private readonly listeners = new Set<() => void>();

  get requested(): boolean {
    return this.isRequested || this.isCallerAbandoned();
  }

  get signal(): AbortSignal {
    if (this.isCallerAbandoned()) return AbortSignal.abort(new Interrupted());
    this.controller ??= new AbortController();
    if (this.requested) this.controller.abort(new Interrupted());
    return this.controller.signal;
  }

  interrupt(): void {
    this.isRequested = true;
    this.controller?.abort(new Interrupted());
    for (const listener of [...this.listeners]) listener();
  }

  exit(status: number, reason?: string): void {
    this.exitStatus = status;
    this.exitReason = reason;
    this.isRequested = true;
    this.controller?.abort(new Interrupted());
    this.onExit?.();
  }

  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /**
   * Brings `requested` up to date. Node runs a signal's handler only from its event loop, so Ctrl-C goes unnoticed
   * during a blocking write, a backquoted command or a long computation. Returns nothing to await if it has just checked.
   */
  catchUp(): Promise<void> | undefined {
    const now = process.uptime();
    if (now - this.checkedAt < FRESH_SECONDS) return undefined;
    return this.pollForSignals(now);
  }

  /**
   * While a child starts, another thread may take a Ctrl-C and be slow to pass it on. `watch` returns a test for such
   * a signal, and the next `catchUp` waits for as long as that test holds.
   */
  beforeChildStarts(watch: () => () => boolean): void {
    this.isCtrlCOnItsWay ??= watch();
    this.checkedAt = 0;
  }

  check(): void {
    if (this.requested) throw new Interrupted();
  }

  /** Settles as `work` does, or fails on Ctrl-C. */
  async race<Result>(work: Promise<Result>): Promise<Result> {
    let stop = (): void => {};
    const interrupted = new Promise<never>((_, reject) => {
      stop = this.listen(() => reject(new Interrupted()));
      if (this.requested) reject(new Interrupted());
    });
    try {
      return await Promise.race([work, interrupted]);
    } finally {
      stop();
    }
  }

  reset(): void {
    if (!this.requested || this.exitStatus !== undefined) return;
    this.isRequested = false;
    this.controller = undefined;
  }

  private async pollForSignals(now: number): Promise<void> {
    for (let waits = 0; waits < MOST_WAITS && this.isCtrlCOnItsWay?.(); waits += 1) pauseFor(1);
    this.isCtrlCOnItsWay = undefined;
    await afterPolling();
    this.checkedAt = now;
  }
}

/** Lets the event loop run. Synchronous I/O never does, and signals and sockets are served only there. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Settles after the event loop has polled. That takes two turns, since the present round may be past its polling. */
export function afterPolling(): Promise<void> {
  return new Promise((resolve) => setImmediate(setImmediate, resolve));
}

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread, for a pause that is too short for a timer or that comes where nothing can be awaited. */
export function pauseFor(milliseconds: number): void {
  Atomics.wait(NEVER_NOTIFIED, 0, 0, milliseconds);
}
