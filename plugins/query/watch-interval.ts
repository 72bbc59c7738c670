import type { Variable } from 'tusq';
import { fail } from 'tusq/kit';

const NAME = 'WATCH_INTERVAL';
const DEFAULT_SECONDS = '2';
const SMALLEST_DOUBLE = 2 ** -1022;

/** A number as C reads it, or NaN. JavaScript also takes binary, octal and trailing space. */
export function readSeconds(text: string): number {
  return /^\s*0[bo]|\s$/i.test(text) ? NaN : Number(text);
}

/** Whether a number is too large for C's `double`, or too near zero without being zero. */
export function isOutOfRange(text: string): boolean {
  const size = Math.abs(readSeconds(text));
  const isZero = !/^[^e]*[1-9]/i.test(text);
  return size === Infinity || (size < SMALLEST_DOUBLE && !isZero);
}

function check(value: string): void {
  if (value === '') fail(`invalid input syntax for variable "${NAME}"`);
  const seconds = readSeconds(value);
  const invalid = `invalid value "${value}" for variable "${NAME}"`;
  if (Number.isNaN(seconds)) fail(invalid);
  if (isOutOfRange(value)) fail(`value "${value}" is out of range for variable "${NAME}"`);
  if (seconds < 0) fail(`${invalid}: must be greater than 0.00`);
  if (seconds > 1e6) fail(`${invalid}: must be less than 1000000.00`);
}

export const watchInterval: Variable = {
  name: NAME,
  summary: 'The seconds between runs of a watched query.',
  initial: DEFAULT_SECONDS,
  assign(value = DEFAULT_SECONDS) {
    check(value);
    return value;
  },
};
