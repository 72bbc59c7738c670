import type { Variable } from 'tusq';
import { fail } from 'tusq/kit';

const NAME = 'WATCH_INTERVAL';
const DEFAULT_SECONDS = '2';

/** A number as C reads it, or NaN. JavaScript also takes binary, octal and trailing space. */
export function readSeconds(text: string): number {
  return /^\s*0[bo]|\s$/i.test(text) ? NaN : Number(text);
}

function check(value: string): void {
  if (value === '') fail(`invalid input syntax for variable "${NAME}"`);
  const seconds = readSeconds(value);
  const invalid = `invalid value "${value}" for variable "${NAME}"`;
  if (Number.isNaN(seconds)) fail(invalid);
  if (!Number.isFinite(seconds)) fail(`value "${value}" is out of range for variable "${NAME}"`);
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
