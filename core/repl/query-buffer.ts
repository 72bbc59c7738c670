import type { QueryBuffer, SendOptions } from '../api/index.ts';
import type { Scanner } from '../lexer/scanner.ts';

const NOTHING: SendOptions = {};

/** Options that a command has left for the next send, in whichever script that comes. */
export class PendingOptions {
  options = NOTHING;

  get isEmpty(): boolean {
    return this.options === NOTHING;
  }

  take(): SendOptions {
    const { options } = this;
    this.options = NOTHING;
    return options;
  }
}

/** The buffer of whichever loop is innermost. */
export function queryBuffer(
  innermost: () => { readonly isRunning: boolean; readonly previous: string; readonly scanner: Scanner },
  pending: PendingOptions,
): QueryBuffer {
  return {
    get exists() {
      return innermost().isRunning;
    },
    get text() {
      return innermost().scanner.statement;
    },
    get previous() {
      return innermost().previous;
    },
    get pending() {
      return pending.options;
    },
    set pending(options) {
      pending.options = options;
    },
    reset(text = '') {
      const { scanner } = innermost();
      scanner.reset();
      scanner.statement = text;
    },
  };
}
