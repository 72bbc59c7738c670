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

export function isDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= days;
}

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));

function assemble(match: RegExpExecArray, year: string, month: number, day: string): WrittenDate | undefined {
  const hasShortYear = year.length === 2;
  const fullYear = hasShortYear ? `${Number(year) < FIRST_SHORT_YEAR ? 20 : 19}${year}` : year;
  if (fullYear.length !== 4 || !isDay(Number(fullYear), month, Number(day))) return undefined;
  const [, , , , , hours, minutes, seconds = ':00', half, zone = ''] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23)) return undefined;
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
  if ((match = DAY_THEN_NAME.exec(text))) return assemble(match, match[4]!, monthNamed(match[3]!) ?? 0, match[1]!);
  if ((match = NAME_THEN_DAY.exec(text))) return assemble(match, match[4]!, monthNamed(match[1]!) ?? 0, match[3]!);
  return undefined;
}
