import type { Completion, EditorContext } from 'tusq';
import type { Snapshot } from './editor/state.ts';

/** Asks the completers one question at a time, since they may be using the session. */
export class Completions {
  /** Settles once the session is free. */
  idle: Promise<unknown> = Promise.resolve();
  private readonly context: Pick<EditorContext, 'buffer' | 'complete'>;
  private controller: AbortController | undefined;

  constructor(context: Pick<EditorContext, 'buffer' | 'complete'>) {
    this.context = context;
  }

  /** Gives `undefined` if the question is dropped meanwhile. */
  ask({ text, cursor }: Snapshot): Promise<Completion | undefined> {
    this.drop();
    this.controller = new AbortController();
    const { signal } = this.controller;
    const { buffer, complete } = this.context;
    const earlier = buffer.text === '' ? '' : `${buffer.text}\n`;
    const answer = this.idle.then(async () => {
      try {
        if (signal.aborted) return undefined;
        const found = await complete(earlier + text, earlier.length + cursor, signal);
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
