import { optionWith } from '../decide.ts';
import { quoted, type Example } from '../problem.ts';
import { trimmed } from '../trimmed.ts';
import type { Convention } from './ambiguity.ts';
import { kindOf } from './cell-kind.ts';
import type { DateOrder } from './date-text.ts';
import { Dates } from './dates.ts';
import type { ColumnReading, Kind } from './kind.ts';
import { refuseLoss } from './losses.ts';
import { Numbers, type DecimalConvention } from './numbers.ts';
import { Booleans, times, uuids } from './patterns.ts';

export interface Conventions {
  readonly dates: Convention<DateOrder>;
  readonly decimal: DecimalConvention;
}

/** Learns how to read one column of a file. */
export interface ColumnSurvey {
  /** Takes each cell that is not null. */
  observe(cell: string, line: number): void;
  shareEvidence(): void;
  settle(): ColumnReading;
}

interface Candidate {
  readonly kind: Kind;
  fits: number;
  misfits: number;
  firstMisfit?: Example;
}

/** A kind is tried for this many misfits more than it has fits, so that a few stray values can be pointed out. */
const SPARE_MISFITS = 5;
export const TEXT: ColumnReading = { type: 'text' };

/** For a type that has no use for spaces around a value. */
function trimming({ convert, ...reading }: ColumnReading): ColumnReading {
  const convertTrimmed = (cell: string): string | null => {
    const value = trimmed(cell);
    if (value === '') return null;
    return convert ? convert(value) : value;
  };
  return { ...reading, convert: convertTrimmed };
}

export const asWritten = (): ColumnSurvey => ({ observe() {}, shareEvidence() {}, settle: () => TEXT });

/** A column of a new table, which gets the first of `kinds` that all its values are. */
export class Inferred implements ColumnSurvey {
  private candidates: Candidate[];

  constructor(kinds: readonly Kind[]) {
    this.candidates = kinds.map((kind) => ({ kind, fits: 0, misfits: 0 }));
  }

  observe(cell: string, line: number): void {
    if (this.candidates.length === 0) return;
    const value = trimmed(cell);
    if (value === '') return;
    for (const candidate of this.candidates) {
      if (candidate.kind.observe(value, line)) {
        candidate.fits += 1;
        continue;
      }
      candidate.firstMisfit ??= { value, line };
      candidate.misfits += 1;
      if (candidate.misfits > candidate.fits + SPARE_MISFITS)
        this.candidates = this.candidates.filter((other) => other !== candidate);
    }
  }

  shareEvidence(): void {
    this.winner?.shareEvidence?.();
  }

  settle(): ColumnReading {
    const reading = this.winner?.settle();
    if (reading) return reading.type === TEXT.type ? reading : trimming(reading);
    const nearest = this.candidates.find(({ fits, misfits }) => misfits > 0 && fits >= misfits);
    if (!nearest) return TEXT;
    const { value, line } = nearest.firstMisfit!;
    // A leading zero is a reason for text, and no accident.
    if (/^\+?\d+$/.test(value) && nearest.kind instanceof Numbers) return TEXT;
    const hint = kindOf(value) === 'missing' ? ` (${optionWith('null', value)} reads it as null)` : '';
    const reason = `${quoted(value)} on line ${line} is not ${nearest.kind.noun} like the rest`;
    return { ...TEXT, warning: `is text, since ${reason}${hint}` };
  }

  private get winner(): Kind | undefined {
    return this.candidates.find(({ fits, misfits }) => fits > 0 && misfits === 0)?.kind;
  }
}

export const inferred = ({ decimal, dates }: Conventions): ColumnSurvey =>
  new Inferred([new Numbers(decimal), new Dates(dates), new Booleans(), uuids(), times()]);

/** Returns what reads the values of a type that people spell in several ways. */
function kindFor(type: string, { decimal, dates }: Conventions): Kind | undefined {
  if (['int2', 'int4', 'int8'].includes(type)) return new Numbers(decimal, 'whole');
  if (['numeric', 'float4', 'float8'].includes(type)) return new Numbers(decimal, 'fractional');
  if (type === 'money') return new Numbers(decimal, 'money');
  if (type === 'date' || type === 'timestamp' || type === 'timestamptz') return new Dates(dates, type);
  return undefined;
}

/** Whether {@link declared} does more with a type's values than to trim them. */
export const hasSpellings = (type: string): boolean =>
  /^(int[248]|numeric|float[48]|money|date|time(stamp)?(tz)?)$/.test(type);

/** A column whose type is given, by the name of its base type. */
export function declared(type: string, isText: boolean, conventions: Conventions): ColumnSurvey {
  const kind = kindFor(type, conventions);
  if (kind) {
    return {
      observe: (cell, line) => void kind.observe(trimmed(cell), line),
      shareEvidence: () => kind.shareEvidence?.(),
      settle: () => trimming(kind.settle()!),
    };
  }
  if (isText) return asWritten();
  const isTime = type === 'time' || type === 'timetz';
  const convert = isTime ? (value: string): string => refuseLoss(value, type) : undefined;
  return { ...asWritten(), settle: () => trimming({ type, convert }) };
}
