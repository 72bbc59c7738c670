import type { ServerError } from 'tusq';
import { pluralize, unmarkedUtf16 } from 'tusq/kit';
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
const SHORTEST_UTF16 = 4;

/** Says why a file failed to load and what to change, if a sample from its start shows that. */
export function hintFor(error: ServerError, sample: Buffer, format: DataFormat): string | undefined {
  if (format.format === 'binary') return undefined;
  const isAboutData = error.sqlState === BAD_BYTES || BAD_ROW.test(error.sqlState);
  if (!isAboutData) return undefined;
  const unmarked = sample.length >= SHORTEST_UTF16 && unmarkedUtf16(sample);
  if (unmarked) {
    return `The file is in ${unmarked} without a byte-order mark. Load it FROM PROGRAM 'iconv -f ${unmarked} -t UTF-8 FILE'.`;
  }
  if (error.sqlState === BAD_BYTES) return encodingHint(error);
  return separatorHint(sample, format);
}

function encodingHint({ message }: ServerError): string | undefined {
  if (!message.includes('"UTF8"') || message.endsWith(': 0x00')) return undefined;
  return "The file is not in UTF-8. Name its encoding with the ENCODING option: ENCODING 'WIN1252' is usual for Western European text from Windows.";
}

/** The first lines of a sample, without their quoted fields. */
function sampleLines(sample: Buffer): string[] {
  const text = sample.toString('latin1').replace(/"[^"]*"/g, '');
  const lines = text.split(/\r?\n/).filter((line) => line !== '');
  const isLastCutShort = !text.endsWith('\n');
  if (isLastCutShort && lines.length > 1) lines.pop();
  return lines.slice(0, SAMPLE_LINES);
}

/** Suggests a separator that cuts every line into the same number of fields, if the one in use does not. */
function separatorHint(sample: Buffer, { format, delimiter }: DataFormat): string | undefined {
  const lines = sampleLines(sample);
  const cutsEvenly = (separator: string): boolean => {
    const counts = new Set(lines.map((line) => line.split(separator).length));
    return counts.size === 1 && !counts.has(1);
  };
  if (cutsEvenly(delimiter)) return undefined;
  const found = [';', '\t', '|', ','].find(cutsEvenly);
  if (found === undefined) return undefined;

  const literal = found === '\t' ? "E'\\t'" : `'${found}'`;
  const options: string[] = [];
  if (format !== 'csv') options.push('FORMAT csv');
  if (format === 'csv' || found !== ',') options.push(`DELIMITER ${literal}`);
  const noun = pluralize('option', options.length);
  return `The file's fields are separated by ${SEPARATORS[found]}. Use the ${noun} (${options.join(', ')}).`;
}
