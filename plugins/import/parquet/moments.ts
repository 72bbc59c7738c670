import type { TimeUnit } from 'hyparquet/src/types.js';

// Writes Parquet's dates and times as text that the server reads alike under any settings. The library makes a `Date`
// of each, which has only milliseconds.

const SECONDS_A_DAY = 86_400;
const DAYS_IN_400_YEARS = 146_097;
const FIRST_DAY_OF_OUR_ERA = -719_162;
const MOST_SPELLED_DAYS = 50_000;
/** Parquet has no infinite dates. DuckDB and tusq write the largest number and its negative for them. */
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_TICKS = 2n ** 63n - 1n;
const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOSECONDS_A_DAY = 86_400_000_000_000n;

const UNITS = {
  MILLIS: { digits: 3, perSecond: 1000n },
  MICROS: { digits: 6, perSecond: 1_000_000n },
  NANOS: { digits: 9, perSecond: 1_000_000_000n },
} as const;

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));

/** Returns the year of its era, the month and the day. */
function spellDay(days: number): string {
  // The calendar repeats every 400 years, so the day is moved to where `Date` can count it.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * SECONDS_A_DAY * 1000);
  const year = date.getUTCFullYear() + cycles * 400;
  const yearOfEra = String(year > 0 ? year : 1 - year).padStart(4, '0');
  return [yearOfEra, twoDigits(date.getUTCMonth() + 1), twoDigits(date.getUTCDate())].join('-');
}

/** A file has far fewer days than rows, so each day is spelled once. */
const spelledDays = new Map<number, string>();

/** `time` goes between the day and the era. */
function dayText(days: number, time: string): string {
  let day = spelledDays.get(days);
  if (day === undefined) {
    if (spelledDays.size === MOST_SPELLED_DAYS) spelledDays.clear();
    day = spellDay(days);
    spelledDays.set(days, day);
  }
  return days < FIRST_DAY_OF_OUR_ERA ? `${day}${time} BC` : day + time;
}

function clockText(seconds: number, fraction: bigint, unit: TimeUnit): string {
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  const clock = `${twoDigits(hours)}:${twoDigits(minutes)}:${twoDigits(seconds % 60)}`;
  return fraction === 0n ? clock : `${clock}.${String(fraction).padStart(UNITS[unit].digits, '0')}`;
}

export function dateText(days: number): string {
  if (Math.abs(days) === INFINITE_DAYS) return days > 0 ? 'infinity' : '-infinity';
  return dayText(days, '');
}

export function timeText(ticks: bigint, unit: TimeUnit): string {
  const { perSecond } = UNITS[unit];
  return clockText(Number(ticks / perSecond), ticks % perSecond, unit);
}

const isInfinite = (ticks: bigint): boolean => ticks === INFINITE_TICKS || ticks === -INFINITE_TICKS;

/** `ticks` are counted from 1970. */
export function timestampText(ticks: bigint, unit: TimeUnit, isUtc: boolean): string {
  if (isInfinite(ticks)) return ticks > 0n ? 'infinity' : '-infinity';
  const { perSecond } = UNITS[unit];
  const remainder = ticks % perSecond;
  const fraction = remainder < 0n ? remainder + perSecond : remainder;
  const seconds = Number((ticks - fraction) / perSecond);
  const days = Math.floor(seconds / SECONDS_A_DAY);
  const clock = clockText(seconds - days * SECONDS_A_DAY, fraction, unit);
  return dayText(days, isUtc ? ` ${clock}+00` : ` ${clock}`);
}

/** An INT96 has the nanoseconds of a day in 8 bytes, and then the Julian day in 4. */
export function nanosecondsOfInt96(bytes: Buffer): bigint {
  const days = BigInt(bytes.readInt32LE(8)) - JULIAN_DAY_OF_1970;
  const nanoseconds = days * NANOSECONDS_A_DAY + bytes.readBigInt64LE(0);
  // Spark counts microseconds in 64 bits, which overflow when it writes the years after 287,000. This undoes that.
  return BigInt.asIntN(64, nanoseconds / 1000n) * 1000n + (nanoseconds % 1000n);
}

/** The server keeps microseconds, and rounds what is finer. */
export function isFinerThanMicroseconds(nanoseconds: bigint): boolean {
  return nanoseconds % 1000n !== 0n && !isInfinite(nanoseconds);
}
