import type { NumberStyle } from '../../core/output/number-style.ts';
import { decodeBytes } from '../../core/text/bytes.ts';
import { platform } from '../../platform/index.ts';
import type { Needs } from './parts.ts';

/** Returns the locale's way to write numbers, with psql's defaults for what the locale leaves open. */
export function localNumberStyle({ environment, processes }: Needs<'environment' | 'processes'>): NumberStyle {
  const capture = (command: string): string => decodeBytes(processes.capture(command).output);
  const { decimalPoint, thousands, groupSize } = platform.terminal.numberSymbols(environment.env, capture);
  return {
    decimalPoint: decimalPoint || '.',
    thousands: thousands || (decimalPoint === ',' ? '.' : ','),
    groupSize: groupSize > 0 && groupSize <= 6 ? groupSize : 3,
  };
}
