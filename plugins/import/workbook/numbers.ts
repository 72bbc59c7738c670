import { damaged } from './archive.ts';
import type { NumberFormat } from './number-formats.ts';

// A stored number as a JSON text: a number, or a string that holds a date or a time.

const MICROSECONDS_A_DAY = 86_400_000_000;
const MILLISECONDS_A_DAY = 86_400_000;
const SERIAL_OF_1970 = { 1900: 25_569, 1904: 24_107 };
/** Excel takes 1900 for a leap year. This is its 29 February, and the days before it are off by one. */
const FALSE_LEAP_DAY = 60;
const DAYS_TO_YEAR_10000 = 2_932_897;
/** From this day of 2079 on, a float is too coarse for microseconds. */
const FIRST_COARSE_SERIAL = 65_536;

/** The year that a workbook counts its days from. */
export type DateSystem = keyof typeof SERIAL_OF_1970;

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

function clock(microseconds: number): string {
  const seconds = Math.floor(microseconds / 1e6);
  const fraction = `.${String(microseconds % 1e6).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}${fraction}`;
}

/** `undefined` for a day that a spreadsheet cannot show either. */
function calendarDay(serial: number, system: DateSystem): string | undefined {
  if (system === 1900 && serial === FALSE_LEAP_DAY) return '1900-02-29';
  const isBeforeLeapDay = system === 1900 && serial > 0 && serial < FALSE_LEAP_DAY;
  const days = serial - SERIAL_OF_1970[system] + Number(isBeforeLeapDay);
  if (days >= DAYS_TO_YEAR_10000 || days < Date.parse('0001-01-01') / MILLISECONDS_A_DAY) return undefined;
  return new Date(days * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** Below the millisecond is the float's noise, unless the cell shows fractions and was stored with all 17 digits. */
function timeStep(stored: string, showsFraction: boolean): number {
  if (!showsFraction || Math.abs(Number(stored)) >= FIRST_COARSE_SERIAL) return 1000;
  const digits = stored.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  return digits.length >= 17 ? 1 : 1000;
}

function moment(stored: string, kind: string, step: number, system: DateSystem): string | undefined {
  const value = Number(stored);
  const rounded = (days: number): number => Math.round((days * MICROSECONDS_A_DAY) / step) * step;
  const hasNoDay = kind === 'duration' || (kind === 'time' && Math.abs(value) < 1);
  if (hasNoDay) {
    const sign = value < 0 ? '-' : '';
    return sign + clock(rounded(Math.abs(value)));
  }
  const sinceMidnight = rounded(value - Math.floor(value));
  const serial = Math.floor(value) + Math.floor(sinceMidnight / MICROSECONDS_A_DAY);
  const time = sinceMidnight % MICROSECONDS_A_DAY;
  // There is no day 0, and a time alone that has reached day 1 is the end of a day or a sum of hours.
  if ((serial === 0 && system === 1900) || (kind === 'time' && serial > 0 && serial <= FALSE_LEAP_DAY))
    return clock(rounded(value));
  const day = calendarDay(serial, system);
  if (day === undefined) return undefined;
  // A time that the format hides is still part of the value.
  return kind === 'date' && time === 0 ? day : `${day} ${clock(time)}`;
}

export function numberJson(stored: string, format: NumberFormat, system: DateSystem): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) {
    if (/^(NaN|-?INF(inity)?)$/i.test(stored)) return `"${stored}"`;
    throw damaged(`${JSON.stringify(stored.slice(0, 40))} is stored as a number`);
  }
  // Excel stores 1.1 as 1.1000000000000001. The shortest text for the same float is what was typed.
  const number = /^-?[1-9]\d*$/.test(stored) ? stored : String(value);
  if (format.kind === 'number') return number;
  if (format.kind === 'padded') return /^\d+$/.test(number) ? `"${number.padStart(format.digits, '0')}"` : number;
  const text = moment(stored, format.kind, timeStep(stored, format.showsFraction), system);
  return text === undefined ? number : `"${text}"`;
}
