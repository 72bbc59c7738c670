import { isNumberType, TypeOid } from 'tusq/kit';
import { Style } from './parts.ts';

// A value as a cell's XML, from the attributes after its reference to its end.

const TIME_OID = 1083;
/** A spreadsheet keeps this many digits, and rounds the rest away. */
const MOST_DIGITS = 15;
const NUMBER = /^-?(\d+)(?:\.(\d+))?(?:e[-+]?\d+)?$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d(?:\.\d+)?)(?:[-+][\d:]+)?)?$/;
const SECONDS_A_DAY = 86_400;
const SERIAL_OF_1970 = 25_569;
/** Programs disagree about the days before 1 March 1900, since Excel counts a 29 February in that year. */
const FIRST_SERIAL = 61;
/** From this day of 2079 on, a float is too coarse for microseconds. */
const FIRST_COARSE_SERIAL = 65_536;

/** What XML forbids or would change, and an underscore that would be read as the start of such an escape. */
const NEEDS_ESCAPE = /[&<>\0-\x08\x0b-\x1f\ufffe\uffff\p{Cs}]|_(?=x[\dA-Fa-f]{4})/gu;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

function escape(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase();
  return ENTITIES[character] ?? `_x${code.padStart(4, '0')}_`;
}

/** Text is never run. Its style keeps it text when the cell is edited, too. */
export function textCell(text: string, style: number = /^[=+\-@]/.test(text) ? Style.quoted : Style.plain): string {
  const styled = style === Style.plain ? '' : ` s="${style}"`;
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : '';
  return `${styled} t="inlineStr"><is><t${space}>${text.replace(NEEDS_ESCAPE, escape)}</t></is></c>`;
}

function numberCell(text: string): string {
  const [, whole, fraction = ''] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return textCell(text);
  const digits = (whole + fraction).replace(/^0+/, '');
  const size = Math.abs(Number(text));
  const isInRange = digits === '' || (size >= 1e-307 && size < 1e308);
  if (!isInRange || /[1-9]/.test(digits.slice(MOST_DIGITS))) return textCell(text);
  // Without a style, a long integer such as a bar code shows as 1.23E+12.
  const isLong = whole.length > 11 && whole.length <= MOST_DIGITS && fraction === '';
  return `${isLong ? ` s="${Style.integer}"` : ''}><v>${text}</v></c>`;
}

function partOfDay(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(':').map(Number);
  return (hours * 3600 + minutes * 60 + seconds) / SECONDS_A_DAY;
}

/** All 17 digits tell a reader that the microseconds are meant. */
const serialCell = (serial: number, style: number): string => ` s="${style}"><v>${serial.toPrecision(17)}</v></c>`;

/** A spreadsheet has no time zones, so a `timestamptz` is the time that the session shows. */
function momentCell(text: string): string {
  const [, day, time] = MOMENT.exec(text) ?? [];
  if (day === undefined) return textCell(text);
  const serial = Date.parse(day) / 1000 / SECONDS_A_DAY + SERIAL_OF_1970;
  if (serial < FIRST_SERIAL) return textCell(text);
  if (time === undefined) return ` s="${Style.date}"><v>${serial}</v></c>`;
  if (serial >= FIRST_COARSE_SERIAL && /\.\d{4}/.test(time)) return textCell(text);
  return serialCell(serial + partOfDay(time), time.includes('.') ? Style.exactTimestamp : Style.timestamp);
}

function timeCell(text: string): string {
  if (text.startsWith('24')) return textCell(text);
  return serialCell(partOfDay(text), text.includes('.') ? Style.exactTime : Style.time);
}

const booleanCell = (text: string): string => ` t="b"><v>${text === 't' ? 1 : 0}</v></c>`;

/** How values of a type are written. One that a spreadsheet would change is written as text. */
export function cellWriterFor(type: number | undefined): (text: string) => string {
  if (isNumberType(type)) return numberCell;
  if (type === TypeOid.boolean) return booleanCell;
  if (type === TypeOid.date || type === TypeOid.timestamp || type === TypeOid.timestamptz) return momentCell;
  return type === TIME_OID ? timeCell : textCell;
}
