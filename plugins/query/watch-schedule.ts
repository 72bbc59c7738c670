import { fail, splitAssignment } from 'tusq/kit';
import { isOutOfRange, readSeconds } from './watch-interval.ts';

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
  return readSeconds(text) >= 0 && !isOutOfRange(text);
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
    const assignment = splitAssignment(word);
    const name = assignment.value === undefined ? 'interval' : assignment.name;
    const value = assignment.value ?? word;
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
