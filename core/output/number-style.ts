import type { Processes } from '../system/processes.ts';
import { decodeBytes } from '../text/bytes.ts';

export interface NumberStyle {
  readonly decimalPoint: string;
  readonly thousands: string;
  readonly groupSize: number;
}

/** The C library is asked, because only it knows which locales are installed and what psql would make of them. */
export function localNumberStyle(env: NodeJS.ProcessEnv, processes: Pick<Processes, 'capture'>): NumberStyle {
  const locale = env.LC_ALL || env.LC_NUMERIC || env.LANG || 'C';
  const answer = /^(C|POSIX)\b/.test(locale)
    ? ''
    : decodeBytes(processes.capture('locale decimal_point thousands_sep grouping 2>/dev/null').output);
  const [point, thousands, grouping = ''] = answer.split('\n');
  const groupSize = parseInt(grouping, 10);
  return {
    decimalPoint: point || '.',
    thousands: thousands || (point === ',' ? '.' : ','),
    groupSize: groupSize > 0 && groupSize <= 6 ? groupSize : 3,
  };
}

/** What is not plainly a number, such as money or NaN, stays as it is. */
export function localiseNumber(text: string, { decimalPoint, thousands, groupSize }: NumberStyle): string {
  const [, sign, whole = '', point, rest] = /^([-+]?)(\d*)(\.?)([-+.\deE]*)$/.exec(text) ?? [];
  if (rest === undefined) return text;
  const groups: string[] = [];
  for (let end = whole.length; end > 0; end -= groupSize) groups.push(whole.slice(Math.max(0, end - groupSize), end));
  return `${sign}${groups.reverse().join(thousands)}${point && decimalPoint}${rest}`;
}
