import type { ColumnReading, Kind } from './kind.ts';

// The kinds that the server reads as they are written.

function matching(noun: string, type: string, pattern: RegExp): Kind {
  return { noun, observe: (value) => pattern.test(value), settle: () => ({ type }) };
}

export const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
export const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?$/;

export const uuids = (): Kind => matching('a UUID', 'uuid', UUID);
export const times = (): Kind => matching('a time', 'time', TIME);

export class Booleans implements Kind {
  readonly noun = 'true or false';
  private readonly seen = new Set<string>();

  observe(value: string): boolean {
    if (value.length > 'false'.length) return false;
    // `t` and `f` count only in lower case, as the server writes them.
    const word = value.length === 1 ? value : value.toLowerCase();
    if (this.seen.has(word)) return true;
    if (!['true', 'false', 'yes', 'no', 't', 'f'].includes(word)) return false;
    this.seen.add(word);
    return true;
  }

  /** `NO` alone may be Norway, and `f` alone a sex. */
  settle(): ColumnReading | undefined {
    const { seen } = this;
    return seen.size > 1 || seen.has('true') || seen.has('false') ? { type: 'boolean' } : undefined;
  }
}
