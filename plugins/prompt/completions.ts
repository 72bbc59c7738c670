import { setTimeout as pause } from 'node:timers/promises';
import type { Completion, EditorContext } from 'tusq';
import type { Snapshot } from './editor/state.ts';

/** Runs one completion request at a time, since a completer may query the server. */
export class Completions {
  /** Settles once no request is running. */
  idle: Promise<unknown> = Promise.resolve();
  private controller: AbortController | undefined;

  constructor(private readonly context: Pick<EditorContext, 'buffer' | 'complete'>) {}

  /** Gives `undefined` if the request is cancelled meanwhile. Cancelled during its delay, it costs nothing. */
  request({ text, cursor }: Snapshot, delayMilliseconds = 0): Promise<Completion | undefined> {
    this.cancel();
    this.controller = new AbortController();
    const { signal } = this.controller;
    const { buffer, complete } = this.context;
    const earlier = buffer.text === '' ? '' : `${buffer.text}\n`;
    const answer = this.idle.then(async () => {
      try {
        if (delayMilliseconds > 0) await pause(delayMilliseconds, undefined, { signal });
        if (signal.aborted) return undefined;
        const found = await complete(earlier + text, earlier.length + cursor, signal);
        if (signal.aborted) return undefined;
        const nothing = { from: cursor, candidates: [] };
        if (!found) return nothing;
        // Only the text in the editor can be replaced, not the lines that were entered before it.
        const from = found.from - earlier.length;
        return from >= 0 && from <= cursor ? { ...found, from } : nothing;
      } catch (error) {
        if (signal.aborted) return undefined;
        throw error;
      }
    });
    this.idle = answer.catch(() => {});
    return answer;
  }

  cancel(): void {
    this.controller?.abort();
    this.controller = undefined;
  }
}
