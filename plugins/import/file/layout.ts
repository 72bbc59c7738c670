import { Problem } from '../problem.ts';
import { csvRecords, type CsvRecord } from './csv.ts';
import type { Lines } from './lines.ts';

// Finds the delimiter and the header from the first lines of a file.

/** The less likely a character is to stand in ordinary text, the earlier it comes. */
const DELIMITERS = ['\t', ';', '|', ','];
const MOST_TITLE_ROWS = 20;
const SAMPLE_ROWS = 200;

export const filled = ({ cells }: CsvRecord): number => cells.filter((cell) => cell !== '').length;
/** A number or a date, which a heading seldom is. */
const isFigure = (cell = ''): boolean => /^[-+(]?\d[\d\s.,/:'TZ+)-]*$/.test(cell);

/** Whether a row has a name at the top of a column of figures. */
function headsFigures(row: CsvRecord, body: readonly CsvRecord[], column: number): boolean {
  const below = body.flatMap(({ cells }) => cells[column] || []);
  return (
    /\p{L}/u.test(row.cells[column] ?? '') &&
    !isFigure(row.cells[column]) &&
    below.length > 0 &&
    below.every((cell) => isFigure(cell))
  );
}

/** The first rows that are not empty, as far as they can be read. */
export async function sampleRows(sample: readonly Lines[], delimiter: string, from: number): Promise<CsvRecord[]> {
  const rows: CsvRecord[] = [];
  // One line at a time, so that a bad row hides none before it.
  const oneByOne = sample.flatMap((lines) =>
    lines.texts.map((text, at): Lines => ({ first: lines.first + at, texts: [text], ending: () => lines.ending(at) })),
  );
  try {
    for await (const records of csvRecords(oneByOne, delimiter, from)) {
      if (rows.push(...records.filter((record) => filled(record) > 0)) >= SAMPLE_ROWS) break;
    }
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return rows;
}

/** The commonest number of fields above one, and how many rows have it. */
function usualWidth(rows: readonly CsvRecord[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 1, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return { width, count };
}

/** Right under a lone heading, `12,5` is a number and `Doe, Jane` a name, not a header under a title. */
function isOneValue(sample: readonly Lines[], rows: readonly CsvRecord[], at: number): boolean {
  const [above, row] = [rows[at - 1], rows[at]];
  if (!above || !row) return false;
  const text = sample.flatMap(({ texts }) => texts)[row.line - 1] ?? '';
  const isProse = text.includes(', ') && !rows.some(({ cells }) => cells.some((cell) => isFigure(cell)));
  return /^-?[\d.]+,\d+$/.test(text) || (isProse && row.line === above.line + 1);
}

/** `undefined` for a file of one column. */
export async function detectDelimiter(sample: readonly Lines[], from: number): Promise<string | undefined> {
  let best: { delimiter?: string; score: number } = { score: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = await sampleRows(sample, delimiter, from);
    const { width, count } = usualWidth(rows);
    const start = rows.findIndex(({ cells }) => cells.length > 1);
    const isHeader = start === 0 && rows[0]!.cells.length === width;
    const recurs = count >= 2 || (width > 2 && delimiter !== ',');
    const isTable = recurs && start <= MOST_TITLE_ROWS && count > (rows.length - start) / 2;
    const [top, ...body] = rows.filter(({ cells }) => cells.length === width);
    // Commas in a title and in numbers can be as regular as the true delimiter, but they line no names up over figures.
    const hasNames = isTable && top!.cells.some((_, column) => headsFigures(top!, body, column));
    const score = count * (hasNames ? 2 : 1) + (isHeader && count === rows.length ? 0.5 : 0);
    if ((start === 0 || isTable) && !(width === 2 && isOneValue(sample, rows, start)) && score > best.score)
      best = { delimiter, score };
  }
  return best.delimiter;
}

function isTitle(
  row: CsvRecord,
  below: readonly CsvRecord[],
  width: number,
  isKnown: (name: string) => boolean,
): boolean {
  if (width === 1) return /^(# |```)/.test(row.cells[0]!) && below.length > 0;
  const nearby = below.slice(0, MOST_TITLE_ROWS);
  const known = ({ cells }: CsvRecord): number => cells.filter((cell) => cell !== '' && isKnown(cell)).length;
  if (known(row) > filled(row) / 2 && row.cells.length >= width) return false;
  if (nearby.some((other) => known(other) > Math.max(1, known(row), filled(other) / 2))) return true;

  const at = nearby.findIndex((other) => filled(other) > filled(row) && other.cells.length === width);
  const fuller = nearby[at];
  if (!fuller) return false;
  if (row.cells.length === 1) return true;
  if (fuller.cells.some((cell) => isFigure(cell) && !/^\d{4}$/.test(cell))) return filled(row) === 1 && width > 2;
  const body = below.slice(at + 1);
  const standsApart = below[0]!.line > row.line + 1 || row.cells[0]!.startsWith('#');
  return (
    standsApart ||
    (filled(row) === 1 && row.cells[0] !== '') ||
    fuller.cells.some((_, column) => headsFigures(fuller, body, column))
  );
}

/** The index of the first row that is no title or comment. `isKnown` tells the columns of an existing table. */
export function findHeader(rows: readonly CsvRecord[], isKnown: (name: string) => boolean): number {
  const { width } = usualWidth(rows);
  return rows.findIndex((row, at) => !isTitle(row, rows.slice(at + 1), width, isKnown));
}

/** Without a header, only a row that is not even separated can be fromOption for a title. */
export function findFirstRow(rows: readonly CsvRecord[]): number {
  return Math.max(
    0,
    rows.findIndex(({ cells }) => cells.length > 1),
  );
}

/** Whether a would-be header has figures above every column of figures. A run of years is a header all the same. */
export function looksLikeData(header: CsvRecord, body: readonly CsvRecord[]): boolean {
  const figures = header.cells.filter((cell) => isFigure(cell));
  const areYears = figures.length > 1 && figures.every((cell) => /^(19|20)\d\d$/.test(cell));
  const hasLabelOverFigures = header.cells.some(
    (cell, column) => cell !== '' && !isFigure(cell) && body.some(({ cells }) => isFigure(cells[column])),
  );
  return figures.length > 0 && !areYears && !hasLabelOverFigures;
}
