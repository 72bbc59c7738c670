import type { ServerError } from 'tusq';
import type { DataFormat } from './options.ts';

const BAD_BYTES = '22021';
/** A row with the wrong number of fields, or a field that holds the whole row. */
const BAD_ROW = /^22(P04|P02|00[1378])$/;
const SEPARATORS: Readonly<Record<string, string>> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'vertical bars',
};
const SAMPLE_LINES = 20;

/** Why a file failed to load and what mends it, where the start of the file makes that plain. */
export function hintFor(error: ServerError, sample: Buffer, format: DataFormat): string | undefined {
  if (format.format === 'binary') return undefined;
  const isAboutData = error.sqlState === BAD_BYTES || BAD_ROW.test(error.sqlState);
  const unmarked = isAboutData ? unmarkedUtf16(sample) : undefined;
  if (unmarked) {
    return `The file is in ${unmarked} without a byte-order mark. Load it FROM PROGRAM 'iconv -f ${unmarked} -t UTF-8 FILE'.`;
  }
  if (error.sqlState === BAD_BYTES) return encodingHint(error);
  return isAboutData ? separatorHint(sample, format) : undefined;
}

function unmarkedUtf16(sample: Buffer): string | undefined {
  const pairs = sample.length >> 1;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  return pairs < 2 ? undefined : zerosAt(1) > pairs / 2 ? 'UTF-16LE' : zerosAt(0) > pairs / 2 ? 'UTF-16BE' : undefined;
}

function encodingHint({ message }: ServerError): string | undefined {
  if (!message.includes('"UTF8"') || message.endsWith(': 0x00')) return undefined;
  return "The file is not in UTF-8. Name its encoding with the ENCODING option: ENCODING 'WIN1252' is usual for Western European text from Windows.";
}

/** A separator is plain to see if every line has as many of it, and the same is not true of the one in use. */
function separatorHint(sample: Buffer, { format, delimiter }: DataFormat): string | undefined {
  const text = sample.toString('latin1').replace(/"[^"]*"/g, '');
  const all = text.split(/\r?\n/).filter((line) => line !== '');
  // The last line of a sample may be cut short.
  const lines = all.slice(0, Math.min(SAMPLE_LINES, Math.max(1, all.length - (text.endsWith('\n') ? 0 : 1))));
  const isRegular = (separator: string): boolean => {
    const counts = new Set(lines.map((line) => line.split(separator).length));
    return counts.size === 1 && !counts.has(1);
  };
  const found = isRegular(delimiter) ? undefined : [';', '\t', '|', ','].find(isRegular);
  if (found === undefined) return undefined;
  const option = `DELIMITER ${found === '\t' ? "E'\\t'" : `'${found}'`}`;
  const mend = format === 'csv' ? option : found === ',' ? 'FORMAT csv' : `FORMAT csv, ${option}`;
  return `The file's fields are separated by ${SEPARATORS[found]}. Use the ${mend.includes(', ') ? 'options' : 'option'} (${mend}).`;
}
