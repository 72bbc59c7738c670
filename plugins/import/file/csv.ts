import { CsvError, parse } from 'csv-parse/sync';
import { Problem } from '../problem.ts';
import { LONGEST_ROW, type Lines } from './lines.ts';

export interface CsvRecord {
  readonly line: number;
  cells: string[];
}

interface Unparsed {
  readonly record: CsvRecord;
  text: string;
}

const QUOTE = 0x22;
const SPACE = 0x20;
const unclosed = (line: number): Problem => new Problem('a quote opens in this row and is never closed', { line });

/**
 * Splits a line that is a whole record with no stray or padded quotes.
 * That is nearly every line, and csv-parse alone takes longer over them than the server takes to load them.
 */
function splitPlain(text: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; ;) {
    let end: number;
    if (text.charCodeAt(start) === QUOTE) {
      end = text.indexOf('"', start + 1) + 1;
      const hasQuotes = end > 0 && text.charCodeAt(end) === QUOTE;
      while (end > 0 && text.charCodeAt(end) === QUOTE) end = text.indexOf('"', end + 1) + 1;
      if (end === 0 || (end < text.length && text[end] !== delimiter)) return undefined;
      const cell = text.slice(start + 1, end - 1);
      cells.push(hasQuotes ? cell.replaceAll('""', '"') : cell);
    } else {
      end = text.indexOf(delimiter, start);
      if (end < 0) end = text.length;
      const cell = text.slice(start, end).trim();
      if (cell.charCodeAt(0) === QUOTE) return undefined;
      cells.push(cell);
    }
    if (end === text.length) return cells;
    start = end + 1;
  }
}

/** Whether a line ends inside a quoted field. A quote opens one only at the start of a field. */
function endsInQuotes(text: string, delimiter: string, isOpen: boolean): boolean {
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (!isOpen) {
      let before = at - 1;
      while (before >= 0 && text[before] !== delimiter && text.charCodeAt(before) <= SPACE) before -= 1;
      isOpen = before < 0 || text[before] === delimiter;
    } else if (text.charCodeAt(at + 1) === QUOTE) at += 1;
    else isOpen = false;
  }
  return isOpen;
}

/** Fills in the cells of the records that `splitPlain` left. */
function parseAll(pending: readonly Unparsed[], delimiter: string, relaxed: boolean): void {
  if (pending.length === 0) return;
  const options = { delimiter, record_delimiter: '\n', trim: true, relax_column_count: true, relax_quotes: relaxed };
  try {
    const parsed = parse(pending.map(({ text }) => text).join('\n'), options);
    if (parsed.length === pending.length) return parsed.forEach((cells, at) => (pending[at]!.record.cells = cells));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  if (pending.length > 1) return pending.forEach((one) => parseAll([one], delimiter, relaxed));
  throw new Problem('the quotes in this row do not pair up', {
    line: pending[0]!.record.line,
    hint: 'Inside a quoted field, a double quote is written twice.',
  });
}

/** The records from line `from` on. Spaces around a field are dropped, unless they are inside its quotes. */
export async function* csvRecords(
  source: AsyncIterable<Lines> | Iterable<Lines>,
  delimiter: string,
  from = 1,
): AsyncGenerator<CsvRecord[]> {
  let open: Unparsed | undefined;
  for await (const lines of source) {
    const { first, texts } = lines;
    const records: CsvRecord[] = [];
    const onOneLine: Unparsed[] = [];
    const onSeveral: Unparsed[] = [];
    for (let index = Math.max(0, from - first); index < texts.length; index += 1) {
      const text = texts[index]!;
      const cells = open ? undefined : splitPlain(text, delimiter);
      if (cells) {
        records.push({ line: first + index, cells });
        continue;
      }
      const goesOn = endsInQuotes(text, delimiter, open !== undefined);
      open ??= { record: { line: first + index, cells: [] }, text: '' };
      open.text += goesOn ? text + lines.ending(index) : text;
      if (open.text.length > LONGEST_ROW) throw unclosed(open.record.line);
      if (goesOn) continue;
      (open.record.line === first + index ? onOneLine : onSeveral).push(open);
      records.push(open.record);
      open = undefined;
    }
    parseAll(onOneLine, delimiter, true);
    // Here a stray quote is not let pass, since it may have swallowed the rows below it.
    parseAll(onSeveral, delimiter, false);
    yield records;
  }
  if (open) throw unclosed(open.record.line);
}
