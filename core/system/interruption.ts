import type { Interruption } from '../api/index.ts';
import { Interrupted } from '../errors.ts';

export class Interrupter implements Interruption {
  requested = false;
  /** Set when the shell must end at once and quietly, as psql does on SIGPIPE. */
  exitStatus: number | undefined;
  private controller: AbortController | undefined;
  private readonly listeners = new Set<() => void>();

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.requested) this.controller.abort(new Interrupted());
    return this.controller.signal;
  }

  interrupt(): void {
    this.requested = true;
    this.controller?.abort(new Interrupted());
    for (const listener of [...this.listeners]) listener();
  }

  exit(status: number): void {
    this.exitStatus = status;
    this.requested = true;
    this.controller?.abort(new Interrupted());
  }

  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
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
    this.requested = false;
    this.controller = undefined;
  }
}

/** Signals and sockets are served only between turns of the event loop, which synchronous I/O never gives. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Blocks. It is for pauses that are too short for a timer, or that come where nothing can be awaited. */
export function pauseFor(milliseconds: number): void {
  Atomics.wait(NEVER_NOTIFIED, 0, 0, milliseconds);
}
