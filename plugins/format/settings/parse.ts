import type { LineWeight, PrintOptions } from 'tusq';
import { encodeText, fail } from 'tusq/kit';

// How the values of `\pset` are read. Each function fails with psql's message.

export const HEADER_WIDTHS = ['full', 'column', 'page'] as const;
export const LINE_STYLES = ['ascii', 'old-ascii', 'unicode'] as const;
export const LINE_WEIGHTS = ['single', 'double'] as const;

/** psql's own formats. Scripts see this list in an error, and may abbreviate its names whatever plugins add. */
const PSQL_FORMATS = [
  'aligned',
  'asciidoc',
  'csv',
  'html',
  'latex',
  'latex-longtable',
  'troff-ms',
  'unaligned',
  'wrapped',
];

function startingWith<Word extends string>(typed: string, words: readonly Word[]): Word[] {
  const prefix = typed.toLowerCase();
  return words.filter((word) => word.startsWith(prefix));
}

/** The 32-bit integer that a text starts with, or else 0. */
export function leadingInteger(text: string): number {
  return parseInt(text, 10) | 0;
}

/** psql keeps the border in 16 bits, so -1 is reported as 65535. */
export function parseBorder(value: string): number {
  return leadingInteger(value) & 0xffff;
}

export function parseFormat(value: string, formats: readonly string[]): string {
  const exact = value.toLowerCase();
  if (formats.includes(exact)) return exact;
  const psqlFormats = PSQL_FORMATS.filter((name) => formats.includes(name));
  const [first, second] = startingWith(value, psqlFormats);
  if (first === undefined) fail(`\\pset: allowed formats are ${psqlFormats.join(', ')}`);
  // `lat` means latex, although latex-longtable starts the same.
  if (second !== undefined && !second.startsWith(first)) {
    fail(`\\pset: ambiguous abbreviation "${value}" matches both "${first}" and "${second}"`);
  }
  return first;
}

export function parseCsvSeparator(value: string): string {
  if (encodeText(value).length !== 1) fail('\\pset: csv_fieldsep must be a single one-byte character');
  if ('"\n\r'.includes(value)) fail('\\pset: csv_fieldsep cannot be a double quote, a newline, or a carriage return');
  return value;
}

export function parseLineStyle(value: string): PrintOptions['lineStyle'] {
  const [style] = startingWith(value, LINE_STYLES);
  return style ?? fail('\\pset: allowed line styles are ascii, old-ascii, unicode');
}

export function parseLineWeight(value: string, part: string): LineWeight {
  const [weight] = startingWith(value, LINE_WEIGHTS);
  return weight ?? fail(`\\pset: allowed Unicode ${part} line styles are single, double`);
}

export function parseHeaderWidth(value: string): PrintOptions['expandedHeaderWidth'] {
  const named = HEADER_WIDTHS.find((name) => name === value.toLowerCase());
  if (named) return named;
  const width = leadingInteger(value);
  if (width !== 0) return width;
  return fail(
    '\\pset: allowed xheader_width values are "full" (default), "column", "page", or a number specifying the exact width',
  );
}
