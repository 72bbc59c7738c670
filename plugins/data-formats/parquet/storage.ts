import type { ParquetWriter } from 'hyparquet-writer';
import type { Column } from 'tusq';
import { TypeOid } from 'tusq/kit';
import { arrayElements } from './arrays.ts';
import { dateValue, realValue, timestampValue, timeValue } from './values.ts';

// How the values of each PostgreSQL type are stored in Parquet.

export type SchemaElement = ParquetWriter['schema'][number];

export interface Storage {
  /** Returns whether a value can be kept exactly. If present, it sees every value before anything is written. */
  fits?(text: string): boolean;
  /** Returns the column's part of the file's schema. */
  schema(name: string): SchemaElement[];
  /** Returns a value as the Parquet library takes it. */
  convert(text: string): unknown;
  /** The server's text is stored as it is, so the library also takes its bytes. */
  readonly keepsText?: boolean;
  readonly isList?: boolean;
}

type ParquetType = Omit<SchemaElement, 'name'>;

const leaf = (name: string, type: ParquetType): SchemaElement[] => [{ name, repetition_type: 'OPTIONAL', ...type }];

/** For a type all of whose values Parquet can hold. */
function always(type: ParquetType, convert: Storage['convert']): Storage {
  return { schema: (name) => leaf(name, type), convert };
}

/**
 * For a type that has values which Parquet cannot hold. `convert` returns `undefined` for those. A text that matches
 * `usual` is sure to fit, so it need not be converted twice.
 */
function ifExact(type: ParquetType, convert: Storage['convert'], usual: RegExp): Storage {
  return { ...always(type, convert), fits: (text) => usual.test(text) || convert(text) !== undefined };
}

/** Only the ISO style starts with the year. */
const USUAL_DATE = /^\d{4}-/;
const USUAL_TIME = /^[01]\d:/;
const HEXADECIMAL = /^\\x/;

const asText = (type: ParquetType): Storage => ({ ...always(type, String), keepsText: true });

export const TEXT = asText({ type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } });

const JSON_TEXT = asText({ type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } });

const BIGINT = always({ type: 'INT64' }, BigInt);

function timestamps(isAdjustedToUTC: boolean): Storage {
  const type: ParquetType = { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' } };
  // Older readers know only the converted type, which means UTC.
  const stored: ParquetType = isAdjustedToUTC ? { ...type, converted_type: 'TIMESTAMP_MICROS' } : type;
  return ifExact(stored, timestampValue, USUAL_DATE);
}

/** Most readers take decimals of up to 38 digits. */
const MOST_DIGITS = 38;
const DIGITS_IN_INT64 = 18;
const MODIFIER_OFFSET = 4;
/** Any `numeric` but NaN and the infinities. */
const DECIMAL = /^-?\d+(?:\.\d+)?$/;
const NOT_SIGN_OR_ZERO = /[^-0]/;

function scaleOf(decimal: string): number {
  const point = decimal.indexOf('.');
  return point < 0 ? 0 : decimal.length - point - 1;
}

/** A `numeric` column keeps its declared precision and scale. Without those it gets the scale of its longest fraction. */
class Decimals implements Storage {
  private readonly precision: number = MOST_DIGITS;
  private scale = 0;
  private wholeDigits = 0;

  constructor(typeModifier = -1) {
    const precision = (typeModifier - MODIFIER_OFFSET) >> 16;
    const scale = (typeModifier - MODIFIER_OFFSET) & 0xffff;
    if (precision < 1 || precision > MOST_DIGITS || scale > precision) return;
    this.precision = precision;
    this.scale = scale;
  }

  fits(text: string): boolean {
    if (!DECIMAL.test(text)) return false;
    const scale = scaleOf(text);
    const wholeEnd = scale === 0 ? text.length : text.length - scale - 1;
    const wholeStart = text.search(NOT_SIGN_OR_ZERO);
    this.wholeDigits = Math.max(this.wholeDigits, wholeStart < 0 ? 0 : wholeEnd - wholeStart);
    this.scale = Math.max(this.scale, scale);
    return this.wholeDigits + this.scale <= this.precision;
  }

  schema(name: string): SchemaElement[] {
    const { precision, scale } = this;
    const physical: ParquetType =
      precision <= DIGITS_IN_INT64 ? { type: 'INT64' } : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 };
    const logical_type = { type: 'DECIMAL', precision, scale } as const;
    return leaf(name, { ...physical, converted_type: 'DECIMAL', logical_type, precision, scale });
  }

  convert(text: string): bigint {
    return BigInt(text.replace('.', '') + '0'.repeat(this.scale - scaleOf(text)));
  }
}

function listOf(element: Storage): Storage {
  return {
    isList: true,
    fits: (text) => arrayElements(text)?.every((item) => item === null || (element.fits?.(item) ?? true)) ?? false,
    schema: (name) => [
      { name, repetition_type: 'OPTIONAL', converted_type: 'LIST', logical_type: { type: 'LIST' }, num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      ...element.schema('element'),
    ],
    convert: (text) => arrayElements(text)!.map((item) => (item === null ? null : element.convert(item))),
  };
}

interface KnownType {
  readonly oid: number;
  readonly arrayOid: number;
  readonly storage: Storage | 'decimal';
}

const known = (oid: number, arrayOid: number, storage: KnownType['storage']): KnownType => ({ oid, arrayOid, storage });

const Oid = { ...TypeOid, bytea: 17, name: 19, text: 25, character: 1042, varchar: 1043, time: 1083, uuid: 2950 };
const DATE: ParquetType = { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } };
const TIME: ParquetType = { type: 'INT64', logical_type: { type: 'TIME', isAdjustedToUTC: false, unit: 'MICROS' } };
const UUID: ParquetType = { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } };

const booleanValue = (text: string): boolean => text === 't';
const byteaValue = (text: string): Buffer | undefined =>
  HEXADECIMAL.test(text) ? Buffer.from(text.slice(2), 'hex') : undefined;

const KNOWN_TYPES: readonly KnownType[] = [
  known(Oid.boolean, 1000, always({ type: 'BOOLEAN' }, booleanValue)),
  known(Oid.smallint, 1005, always({ type: 'INT32', converted_type: 'INT_16' }, Number)),
  known(Oid.integer, 1007, always({ type: 'INT32' }, Number)),
  known(Oid.bigint, 1016, BIGINT),
  known(Oid.oid, 1028, BIGINT),
  known(Oid.real, 1021, always({ type: 'FLOAT' }, realValue)),
  known(Oid.doublePrecision, 1022, always({ type: 'DOUBLE' }, Number)),
  known(Oid.numeric, 1231, 'decimal'),
  known(Oid.date, 1182, ifExact(DATE, dateValue, USUAL_DATE)),
  known(Oid.time, 1183, ifExact(TIME, timeValue, USUAL_TIME)),
  known(Oid.timestamp, 1115, timestamps(false)),
  known(Oid.timestamptz, 1185, timestamps(true)),
  known(Oid.uuid, 2951, always(UUID, String)),
  known(Oid.bytea, 1001, ifExact({ type: 'BYTE_ARRAY' }, byteaValue, HEXADECIMAL)),
  known(Oid.json, 199, JSON_TEXT),
  known(Oid.jsonb, 3807, JSON_TEXT),
  known(Oid.text, 1009, TEXT),
  known(Oid.varchar, 1015, TEXT),
  known(Oid.character, 1014, TEXT),
  known(Oid.name, 1003, TEXT),
];

/** A type that Parquet has no match for is stored as the server's text. */
export function storageFor({ type, typeModifier }: Column): Storage {
  const match = KNOWN_TYPES.find(({ oid, arrayOid }) => type === oid || type === arrayOid);
  if (!match) return TEXT;
  const storage = match.storage === 'decimal' ? new Decimals(typeModifier) : match.storage;
  return type === match.arrayOid ? listOf(storage) : storage;
}
