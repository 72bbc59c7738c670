import { fail } from 'tusq/kit';

/** The arguments of `\watch`. */
export interface Schedule {
  /** In seconds. */
  interval?: number;
  count?: number;
  minRows?: number;
}

interface Parameter {
  readonly key: keyof Schedule;
  readonly names: readonly string[];
  /** What messages call it. */
  readonly subject: string;
  readonly accepts: (text: string) => boolean;
}

function isPositiveInteger(text: string): boolean {
  const number = Number(text);
  return /^\s*\+?\d+$/.test(text) && number > 0 && number < 2 ** 31;
}

function isSeconds(text: string): boolean {
  // JavaScript reads binary, octal and trailing spaces, which psql refuses.
  if (/^\s*0[bo]|\s$/i.test(text)) return false;
  const number = Number(text);
  return Number.isFinite(number) && number >= 0;
}

const PARAMETERS: readonly Parameter[] = [
  { key: 'interval', names: ['i', 'interval'], subject: 'interval value', accepts: isSeconds },
  { key: 'count', names: ['c', 'count'], subject: 'iteration count', accepts: isPositiveInteger },
  { key: 'minRows', names: ['m', 'min_rows'], subject: 'minimum row count', accepts: isPositiveInteger },
];

/** Reads words such as `count=3`. A word without a name is the interval. */
export function parseSchedule(words: readonly string[]): Schedule {
  const schedule: Schedule = {};
  for (const word of words) {
    const equals = word.indexOf('=');
    const name = equals < 0 ? 'interval' : word.slice(0, equals);
    const value = word.slice(equals + 1);
    const parameter = PARAMETERS.find(({ names }) => names.includes(name));
    if (!parameter) fail(`\\watch: unrecognized parameter "${word}"`);

    const { key, subject, accepts } = parameter;
    // psql words one of the three messages differently.
    const verb = key === 'minRows' ? 'specified' : 'is specified';
    if (schedule[key] !== undefined) fail(`\\watch: ${subject} ${verb} more than once`);
    if (!accepts(value)) fail(`\\watch: incorrect ${subject} "${value}"`);
    schedule[key] = Number(value);
  }
  return schedule;
}
