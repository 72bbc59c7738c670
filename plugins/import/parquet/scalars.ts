import type { SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS, parseFloat16 } from 'hyparquet/src/convert.js';
import type { LogicalType, ParquetType, TimeUnit } from 'hyparquet/src/types.js';
import { Problem } from '../problem.ts';
import { dateText, isFinerThanMicroseconds, nanosecondsOfInt96, timestampText, timeText } from './moments.ts';
import { asBuffer, decimalText, doubleText, MOST_DIGITS, realText } from './numbers.ts';
import type { Stored } from './page-content.ts';

// The SQL type for each of Parquet's plain types, and how its values are written for the server.

export interface Scalar {
  readonly type: string;
  /** The parameter is what the element's physical type stores. */
  text(value: Stored): string;
  /** How the text stands inside JSON. The default is a string. */
  readonly inJson?: 'number' | 'bare';
  /** The values are bytes that spell text, so `text` also takes them as a string. */
  readonly isText?: boolean;
  /** The values are times of day in UTC, though `text` does not say so. */
  readonly isUtcTime?: boolean;
  /** For a type in nanoseconds: returns whether `type` would round a value. */
  isRounded?(value: Stored): boolean;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function utf8Text(value: Uint8Array | string): string {
  if (typeof value === 'string') return value;
  try {
    return utf8.decode(value);
  } catch {
    throw new Problem('the value is not valid UTF-8');
  }
}

function intervalText(bytes: Uint8Array): string {
  const [months, days, milliseconds] = [0, 4, 8].map((offset) => asBuffer(bytes).readUInt32LE(offset));
  return `${months} months ${days} days ${timeText(BigInt(milliseconds!), 'MILLIS')}`;
}

const number = (type: string, text: Scalar['text'] = String): Scalar => ({ type, text, inJson: 'number' });

export const TEXT: Scalar = { type: 'text', text: utf8Text, isText: true };
/** The type of a column that has only nulls, and of which nothing more is known. */
export const NULLS: Scalar = { type: 'text', text: String };
export const BYTES: Scalar = { type: 'bytea', text: (bytes: Uint8Array) => `\\x${asBuffer(bytes).toString('hex')}` };

/** The types of elements that have no annotation, or one that is not known here. */
const PHYSICAL_TYPES: Readonly<Record<ParquetType, Scalar>> = {
  BOOLEAN: { type: 'boolean', text: String, inJson: 'bare' },
  INT32: number('integer'),
  INT64: number('bigint'),
  INT96: {
    type: 'timestamp',
    text: (bytes: Buffer) => timestampText(nanosecondsOfInt96(bytes), 'NANOS', false),
    isRounded: (bytes: Buffer) => isFinerThanMicroseconds(nanosecondsOfInt96(bytes)),
  },
  FLOAT: number('real', realText),
  DOUBLE: number('double precision', doubleText),
  BYTE_ARRAY: BYTES,
  FIXED_LEN_BYTE_ARRAY: BYTES,
};

/** Older files have only a converted type. Returns the logical type that means the same. */
function annotationOf({
  logical_type,
  converted_type,
  precision = 0,
  scale = 0,
}: SchemaElement): LogicalType | undefined {
  if (logical_type?.type || !converted_type) return logical_type;
  if (converted_type === 'UTF8') return { type: 'STRING' };
  if (converted_type === 'DECIMAL') return { type: 'DECIMAL', precision, scale };
  const [kind, detail] = converted_type.split('_');
  if (kind === 'INT' || kind === 'UINT') return { type: 'INTEGER', bitWidth: Number(detail), isSigned: kind === 'INT' };
  if (kind === 'TIME' || kind === 'TIMESTAMP') return { type: kind, unit: detail as TimeUnit, isAdjustedToUTC: true };
  return { type: converted_type } as LogicalType;
}

function integerScalar({ type }: SchemaElement, bitWidth: number, isSigned: boolean): Scalar | undefined {
  if (type === 'INT64' && !isSigned)
    return number('numeric(20,0)', (value: bigint) => String(BigInt.asUintN(64, value)));
  if (type !== 'INT32') return undefined;
  if (bitWidth === 32 && !isSigned) return number('bigint', (value: number) => String(value >>> 0));
  const fitsSmallint = bitWidth === 8 || (bitWidth === 16 && isSigned);
  return fitsSmallint ? number('smallint') : undefined;
}

function decimalScalar(precision: number, scale: number): Scalar {
  const isValid = scale >= 0 && scale <= precision && precision >= 1 && precision <= MOST_DIGITS;
  if (!isValid) throw new Problem(`its type is DECIMAL(${precision},${scale}), which PostgreSQL does not have`);
  return number(`numeric(${precision},${scale})`, (value) => decimalText(value, scale));
}

function inUnit(unit: TimeUnit, scalar: Scalar): Scalar {
  return unit === 'NANOS' ? { ...scalar, isRounded: isFinerThanMicroseconds } : scalar;
}

/** Returns `undefined` if the annotation adds nothing to the physical type, or does not suit it. */
function annotatedScalar(element: SchemaElement, annotation: LogicalType): Scalar | undefined {
  const { type, type_length } = element;
  const isFixed = (length: number): boolean => type === 'FIXED_LEN_BYTE_ARRAY' && type_length === length;
  switch (annotation.type) {
    case 'STRING':
    case 'ENUM':
      return type?.endsWith('BYTE_ARRAY') ? TEXT : undefined;
    case 'JSON':
      return type === 'BYTE_ARRAY' ? { ...TEXT, type: 'jsonb', inJson: 'bare' } : undefined;
    case 'NULL':
      return NULLS;
    case 'INTEGER':
      return integerScalar(element, annotation.bitWidth, annotation.isSigned);
    case 'DECIMAL':
      return decimalScalar(annotation.precision, annotation.scale);
    case 'FLOAT16':
      return isFixed(2) ? number('real', (bytes: Uint8Array) => doubleText(parseFloat16(bytes)!)) : undefined;
    case 'UUID':
      return isFixed(16)
        ? { type: 'uuid', text: (bytes: Uint8Array) => DEFAULT_PARSERS.uuidFromBytes(bytes) as string }
        : undefined;
    case 'INTERVAL':
      return isFixed(12) ? { type: 'interval', text: intervalText } : undefined;
    case 'DATE':
      return type === 'INT32' ? { type: 'date', text: dateText } : undefined;
    case 'TIME': {
      const { unit, isAdjustedToUTC: isUtcTime } = annotation;
      const text = (ticks: number | bigint): string => timeText(BigInt(ticks), unit);
      return type === (unit === 'MILLIS' ? 'INT32' : 'INT64')
        ? inUnit(unit, { type: 'time', text, isUtcTime })
        : undefined;
    }
    case 'TIMESTAMP': {
      const { unit, isAdjustedToUTC } = annotation;
      const text = (ticks: bigint): string => timestampText(ticks, unit, isAdjustedToUTC);
      return type === 'INT64' ? inUnit(unit, { type: isAdjustedToUTC ? 'timestamptz' : 'timestamp', text }) : undefined;
    }
    default:
      return undefined;
  }
}

export function scalarFor(element: SchemaElement): Scalar {
  if (!element.type) throw new Problem('it has no type that is known');
  const annotation = annotationOf(element);
  return (annotation && annotatedScalar(element, annotation)) ?? PHYSICAL_TYPES[element.type];
}
