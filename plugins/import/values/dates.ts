import type { Choice } from '../decide.ts';
import { Problem, quoted } from '../problem.ts';
import { DateSense } from './date-sense.ts';
import { DATE_ORDERS, isDay, readDate, type DateOrder, type WrittenDate } from './date-text.ts';
import { unreadable, type ColumnReading, type Kind } from './kind.ts';
import { Ambiguity, type Convention } from './ambiguity.ts';
import { refuseLoss } from './losses.ts';

export type DateType = 'date' | 'timestamp' | 'timestamptz';

const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[-+]\d\d(?::\d\d)?)?$/;
const HAS_OFFSET = /(?:Z|[-+]\d\d(?::\d\d)?)$/;
const ORDER_MATTERS = /^\d\d?[-/.] ?\d/;
/** Rarer spellings that the server reads the same under every DateStyle: eras, zone names, 20200131. */
const SERVER_READS = /^(?:-?infinity$|\d{4,}-\d\d-\d\d|\d{8}(?:$|T)|(?=.*\b\d{4}\b)[a-z]{3})/i;
const DOTTED = /^\d+\./;
const DIGIT_ZERO = 0x30;
const SHORTEST_ISO_TIME = 'YYYY-MM-DD hh:mm:ss'.length;
const MAX_KNOWN = 40_000;
/** Days without a time. A longer piece of a line would also keep all of that line's chunk in memory. */
const LONGEST_KNOWN = 12;
const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** The number that two digits spell, without the cost of slicing them out. */
function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - DIGIT_ZERO;
  const ones = text.charCodeAt(at + 1) - DIGIT_ZERO;
  return tens * 10 + ones;
}

/** Whether the YYYY-MM-DD at the start of a text is in the calendar. */
function startsWithDay(text: string): boolean {
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  return isDay(year, twoDigitsAt(text, 5), twoDigitsAt(text, 8));
}

export class Dates implements Kind {
  readonly noun = 'a date';
  private readonly ambiguity: Ambiguity<DateOrder>;
  /** The type of an existing column. */
  private readonly target: DateType | undefined;
  /** Days recur, so each is read once, and converted once. */
  private readonly known = new Map<string, string | undefined>();
  private readonly senses = { dmy: new DateSense(), mdy: new DateSense(), ymd: new DateSense() };
  private readonly seen = { order: false, shortYear: false, localTime: false, offset: false, otherSpelling: false };

  constructor(convention: Convention<DateOrder>, target?: DateType) {
    this.ambiguity = new Ambiguity(DATE_ORDERS, convention);
    this.target = target;
  }

  observe(value: string, line: number): boolean {
    if (ISO_DAY.test(value)) return startsWithDay(value);
    if (ISO_TIME.test(value)) {
      const hasOffset = value.length > SHORTEST_ISO_TIME && HAS_OFFSET.test(value);
      if (hasOffset) this.seen.offset = true;
      else this.seen.localTime = true;
      return startsWithDay(value);
    }
    if (this.known.has(value)) return true;
    if (!ORDER_MATTERS.test(value)) return this.note(readDate(value, 'ymd')) !== undefined;
    this.seen.order = true;
    const mayHaveYearFirst = this.ambiguity.possible.length > 1 && this.ambiguity.possible.includes('ymd');
    const fits = this.ambiguity.narrow(value, line, (order) => {
      const day = this.note(readDate(value, order));
      if (day && mayHaveYearFirst) this.senses[order].observe(day);
      return day;
    });
    if (fits && value.length <= LONGEST_KNOWN && this.known.size < MAX_KNOWN) this.known.set(value, undefined);
    return fits;
  }

  shareEvidence(): void {
    this.ambiguity.shareEvidence();
  }

  settle(): ColumnReading | undefined {
    const { ambiguity, seen, target } = this;
    // The session's time zone would be a guess for the times that have none.
    if (seen.offset && seen.localTime && !target) return undefined;
    const choiceFor = (order: DateOrder): Choice => ({
      option: `--dates=${order}`,
      purpose: `for the ${ORDER_NAMES[order]}`,
    });
    const order = ambiguity.formatOfOthers ?? this.usualOrder() ?? ambiguity.onlyFormat(choiceFor);
    const typeWithoutOffset = seen.localTime ? 'timestamp' : 'date';
    const remarks: string[] = [];
    if (seen.order) remarks.push(ORDER_NAMES[order]);
    if (seen.shortYear) remarks.push('years from 1969 to 2068');
    return {
      type: seen.offset ? 'timestamptz' : typeWithoutOffset,
      remarks,
      warning: this.warnOfOtherOrders(order),
      convert: seen.otherSpelling || target ? (value) => this.convert(value, order) : undefined,
    };
  }

  private note(date: WrittenDate | undefined): string | undefined {
    const { seen } = this;
    if (!date) return undefined;
    seen.otherSpelling = true;
    seen.shortYear ||= date.hasShortYear;
    seen.offset ||= date.offset !== '';
    seen.localTime ||= date.time !== '' && date.offset === '';
    return date.day;
  }

  /** The order that nearly everyone means who writes dates like these, if there is one. */
  private usualOrder(): DateOrder | undefined {
    const { possible, doubt } = this.ambiguity;
    if (DOTTED.test(doubt?.value ?? '') && possible.includes('dmy')) return 'dmy';
    // A year of two digits comes last, unless the column makes better sense with the year first.
    const [yearLast, rival] = possible.filter((order) => order !== 'ymd');
    if (!yearLast || rival || this.senses.ymd.isBetterThan(this.senses[yearLast])) return undefined;
    return yearLast;
  }

  private warnOfOtherOrders(order: DateOrder): string | undefined {
    const { possible, doubt, formatOfOthers } = this.ambiguity;
    if (!doubt || formatOfOthers) return undefined;
    const { value, readings } = doubt;
    const others = possible
      .filter((other) => other !== order)
      .map((other) => `--dates=${other} reads ${readings.get(other)}`);
    return `is read ${ORDER_NAMES[order]}, so ${quoted(value)} is ${readings.get(order)} (${others.join(', ')})`;
  }

  private convert(value: string, order: DateOrder): string {
    const mayLosePart = this.target === 'date' || (this.target === 'timestamp' && this.seen.offset);
    if (ISO_DAY.test(value) || (!mayLosePart && ISO_TIME.test(value))) return value;
    let converted = this.known.get(value);
    if (converted !== undefined) return converted;
    converted = this.read(value, order);
    if (this.known.has(value)) this.known.set(value, converted);
    return converted;
  }

  private read(value: string, order: DateOrder): string {
    const date = readDate(value, order);
    if (date || SERVER_READS.test(value)) {
      const plain = date ? date.day + date.time + date.offset : value;
      return this.target ? refuseLoss(plain, this.target) : plain;
    }
    if (ORDER_MATTERS.test(value)) throw new Problem(`${quoted(value)} is not a date with the ${ORDER_NAMES[order]}`);
    throw unreadable(value, 'is not a date');
  }
}
