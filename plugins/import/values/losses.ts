import { Problem, quoted } from '../problem.ts';

/** Captures the offset or the zone's name that follows a time of day. */
const ZONE = /(?:\d:\d\d(?::\d\d)?|(?:^|T)\d{6})(?:[.,]\d+)? *(?:[ap]m)? *([-+]\d[\d:]*|[a-z][\w/+-]*)?$/i;
const UTC_OR_ERA = /^(?:[-+][0:]+|z|utc|gmt|bc|ad)$/i;
const DATE = /\d[-/.]\d+[-/.]\d+[ T,]+\d|\d{8}[T ]|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b/i;
/** Spreadsheets and programs put one of these days before a bare time. */
const DAY_ZERO = /^(?:1899-12-3[01]|1900-01-01|1970-01-01|12\/30\/1899|30[./]12[./]1899)[T ]/;
const NOT_MIDNIGHT = /(?:\d[T ]|[ ,] ?)(?=\d\d?:\d\d)[0:.]*[1-9]|\dT0*[1-9]/;

/** Returns the value, unless it has a part that the server would drop without a word to make it fit the type. */
export function refuseLoss(value: string, type: string): string {
  const refuse = (part: string, column = 'column'): never => {
    throw new Problem(`${quoted(value)} has a ${part}, which a ${type} ${column} would lose`);
  };
  if (type === 'date') return NOT_MIDNIGHT.test(value) ? refuse('time of day') : value;
  if ((type === 'time' || type === 'timetz') && DATE.test(value) && !DAY_ZERO.test(value)) refuse('date');
  const zone = type.endsWith('tz') ? undefined : ZONE.exec(value)?.[1];
  return zone === undefined || UTC_OR_ERA.test(zone) ? value : refuse('time zone', 'column without one');
}
