import type { Variable } from 'tusq';
import { fail } from 'tusq/kit';

const NAME = 'WATCH_INTERVAL';
const DEFAULT_SECONDS = '2';

function check(value: string): void {
  if (value === '') fail(`invalid input syntax for variable "${NAME}"`);
  const seconds = Number(value);
  const invalid = `invalid value "${value}" for variable "${NAME}"`;
  // JavaScript reads binary, octal and trailing space, and C does not.
  if (Number.isNaN(seconds) || /^\s*0[bo]|\s$/i.test(value)) fail(invalid);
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
