// Turns the server's text into the numbers that Parquet stores. A function returns `undefined` if none is exact.

const DATE = /^(\d{4,})-(\d\d)-(\d\d)( BC)?$/;
const TIME = /^([01]\d|2[0-3]):(\d\d):(\d\d)(?:\.(\d{1,6}))?$/;
const TIMESTAMP = /^(\d{4,})-(\d\d)-(\d\d) (\d\d):(\d\d):(\d\d)(?:\.(\d{1,6}))?(?:([-+])([\d:]+))?( BC)?$/;

/** Parquet has no infinite dates. As in DuckDB, the largest number and its negative stand for them. */
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_MICROSECONDS = 2n ** 63n - 1n;

const SECONDS_A_DAY = 86_400;
const DAYS_IN_400_YEARS = 146_097;

function daysSince1970(yearText: string, month: string, day: string, era: string | undefined): number {
  const year = era ? 1 - Number(yearText) : Number(yearText);
  // The calendar repeats every 400 years, so the year is moved to where `Date` can count it.
  const cycles = Math.floor((year - 2000) / 400);
  const milliseconds = Date.UTC(year - cycles * 400, Number(month) - 1, Number(day));
  return milliseconds / 1000 / SECONDS_A_DAY + cycles * DAYS_IN_400_YEARS;
}

function secondsOf(hours = '0', minutes = '0', seconds = '0'): number {
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

function microsecondsOf(seconds: number, fraction: string | undefined): bigint {
  const whole = BigInt(seconds) * 1_000_000n;
  return fraction === undefined ? whole : whole + BigInt(Number(fraction.padEnd(6, '0')));
}

export function dateValue(text: string): number | undefined {
  if (text === 'infinity') return INFINITE_DAYS;
  if (text === '-infinity') return -INFINITE_DAYS;
  const [, year, month, day, era] = DATE.exec(text) ?? [];
  return year === undefined ? undefined : daysSince1970(year, month!, day!, era);
}

export function timeValue(text: string): bigint | undefined {
  const [, hours, minutes, seconds, fraction] = TIME.exec(text) ?? [];
  return hours === undefined ? undefined : microsecondsOf(secondsOf(hours, minutes, seconds), fraction);
}

/** Returns the microseconds since 1970, in UTC if the text has a zone. */
export function timestampValue(text: string): bigint | undefined {
  if (text === 'infinity') return INFINITE_MICROSECONDS;
  if (text === '-infinity') return -INFINITE_MICROSECONDS;
  const [, year, month, day, hours, minutes, seconds, fraction, zoneSign, zone, era] = TIMESTAMP.exec(text) ?? [];
  if (year === undefined) return undefined;
  const localSeconds = daysSince1970(year, month!, day!, era) * SECONDS_A_DAY + secondsOf(hours, minutes, seconds);
  const zoneSeconds = zone === undefined ? 0 : secondsOf(...zone.split(':'));
  const value = microsecondsOf(zoneSign === '-' ? localSeconds + zoneSeconds : localSeconds - zoneSeconds, fraction);
  return value < INFINITE_MICROSECONDS ? value : undefined;
}

const COMPARED_DIGITS = 100;

function significantDigits(number: string): string {
  const digits = number.replace(/e.*|\D/g, '');
  return digits.replace(/^0+/, '').padEnd(COMPARED_DIGITS, '0');
}

/** Returns the nearest 32-bit float. Going through a double would round twice, which is wrong for 7.038531e-26. */
export function realValue(text: string): number {
  const double = Number(text);
  const rounded = Math.fround(double);
  const neighbour = 2 * double - rounded;
  const isHalfway = neighbour !== rounded && Math.fround(neighbour) === neighbour;
  if (!isHalfway) return rounded;
  const written = significantDigits(text);
  const halfway = significantDigits(double.toPrecision(COMPARED_DIGITS));
  if (written === halfway) return rounded;
  const isNeighbourLarger = Math.abs(neighbour) > Math.abs(rounded);
  const isWrittenLarger = written > halfway;
  return isWrittenLarger === isNeighbourLarger ? neighbour : rounded;
}
