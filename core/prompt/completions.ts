import type { Completion } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import type { Snapshot } from './editor/state.ts';

/** Asks the completers one question at a time, since they may be using the session. */
export class Completions {
  /** Settles once the session is free. */
  idle: Promise<unknown> = Promise.resolve();
  private readonly engine: Engine;
  private controller: AbortController | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Gives `undefined` if the question is dropped meanwhile. */
  ask({ text, cursor }: Snapshot): Promise<Completion | undefined> {
    this.drop();
    const { signal } = (this.controller = new AbortController());
    const { buffer, registry } = this.engine;
    const earlier = buffer.text === '' ? '' : `${buffer.text}\n`;
    const answer = this.idle.then(async () => {
      try {
        if (signal.aborted) return undefined;
        const found = await registry.complete(earlier + text, earlier.length + cursor, signal);
        if (signal.aborted) return undefined;
        const from = (found?.from ?? -1) - earlier.length;
        return found && from >= 0 && from <= cursor ? { ...found, from } : { from: cursor, candidates: [] };
      } catch (error) {
        if (signal.aborted) return undefined;
        throw error;
      }
    });
    this.idle = answer.catch(() => {});
    return answer;
  }

  drop(): void {
    this.controller?.abort();
    this.controller = undefined;
  }
}
