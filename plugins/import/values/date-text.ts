export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WrittenDate {
  /** In ISO 8601, which the server reads the same under every DateStyle. */
  readonly day: string;
  readonly time: string;
  readonly offset: string;
  readonly hasShortYear: boolean;
}

const TIME = String.raw`(?:(?:T|,? +)(\d\d?):([0-5]\d)(:[0-6]\d(?:[.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?)?$`;
const IN_FIGURES = new RegExp(String.raw`^(\d{4}|\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d?)${TIME}`, 'i');
const DAY_THEN_NAME = new RegExp(
  String.raw`^(\d\d?)(?:st|nd|rd|th|\.)?([- /])(\p{L}{3,10})\.?,?\2(\d{4}|\d\d)${TIME}`,
  'iu',
);
const NAME_THEN_DAY = new RegExp(String.raw`^(\p{L}{3,10})\.?( )(\d\d?)(?:st|nd|rd|th)?,? (\d{4})${TIME}`, 'iu');
const MONTH_LANGUAGES = ['en', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
/** As POSIX has it: 69 is 1969, and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

let months: Map<string, number> | undefined;

function monthNamed(name: string): number | undefined {
  months ??= new Map(
    MONTH_LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const names = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        const nameOf = (index: number): string => names.format(Date.UTC(2000, index)).toLowerCase().replace('.', '');
        return Array.from({ length: 12 }, (_, index) => [nameOf(index), index + 1] as const);
      }),
    ),
  );
  return months.get(name.toLowerCase());
}

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12) return false;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 && isLeap ? 29 : DAYS_IN_MONTH[month - 1]!;
  return day >= 1 && day <= days;
}

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));

function withCentury(shortYear: string): string {
  const century = Number(shortYear) < FIRST_SHORT_YEAR ? 20 : 19;
  return `${century}${shortYear}`;
}

function on24HourClock(hours: number, amOrPm: string): number {
  const isAfternoon = /p/i.test(amOrPm);
  return (hours % 12) + (isAfternoon ? 12 : 0);
}

/** Each of the three patterns has four groups for the day, and then those of `TIME`, which are taken from `match`. */
function assemble(match: RegExpExecArray, year: string, month: number, day: string): WrittenDate | undefined {
  const hasShortYear = year.length === 2;
  const fullYear = hasShortYear ? withCentury(year) : year;
  if (fullYear.length !== 4 || !isDay(Number(fullYear), month, Number(day))) return undefined;
  const [, , , , , hours, minutes, seconds = ':00', amOrPm, zone = ''] = match;
  const lastHour = amOrPm ? 12 : 23;
  if (Number(hours) > lastHour) return undefined;
  const hour = amOrPm ? on24HourClock(Number(hours), amOrPm) : Number(hours);
  return {
    day: `${fullYear}-${twoDigits(month)}-${twoDigits(Number(day))}`,
    time: hours === undefined ? '' : ` ${twoDigits(hour)}:${minutes}${seconds.replace(',', '.')}`,
    offset: /^[a-z]/i.test(zone) ? '+00' : zone,
    hasShortYear,
  };
}

/** Reads a date and, if it has them, its time and offset. `order` counts only where the text leaves it open. */
export function readDate(text: string, order: DateOrder): WrittenDate | undefined {
  let match = IN_FIGURES.exec(text);
  if (match) {
    const [, first = '', separator, second = '', third = ''] = match;
    // 1.2.10 is a version.
    if (separator === '.' && first.length + second.length + third.length < 6) return undefined;
    if (first.length === 4 || order === 'ymd')
      return third.length > 2 ? undefined : assemble(match, first, Number(second), third);
    return order === 'dmy'
      ? assemble(match, third, Number(second), first)
      : assemble(match, third, Number(first), second);
  }
  match = DAY_THEN_NAME.exec(text);
  if (match) {
    const [, day = '', , month = '', year = ''] = match;
    return assemble(match, year, monthNamed(month) ?? 0, day);
  }

  match = NAME_THEN_DAY.exec(text);
  if (match) {
    const [, month = '', , day = '', year = ''] = match;
    return assemble(match, year, monthNamed(month) ?? 0, day);
  }
  return undefined;
}
