import { decide, optionWith, type Candidate } from '../decide.ts';
import type { Options } from '../options.ts';
import { quoted } from '../problem.ts';
import { isFigure, isFigureKind, kindOf } from '../values/cell-kind.ts';
import { TIME } from '../values/patterns.ts';
import { sampleRows } from './csv.ts';
import { BLANKS, NO_DELIMITER, type Dialect, type Quoting } from './dialect.ts';
import { hasFiguresForNames, namesOverFigures } from './first-row.ts';
import { kindsOf, usualWidth } from './grid.ts';
import { MOST_TITLE_ROWS } from './header.ts';
import type { Lines } from './lines.ts';
import type { Row } from './table-file.ts';

/** These hardly stand in text, so they win a tie. */
const CONTROLS = ['\t', '\x1f', '\x01'];
const USUAL = [...CONTROLS, ';', '|', ','];
/** These mostly stand in text, so they must split every row alike. */
const UNUSUAL = [BLANKS, ':', '^', '~'];
const BY_NAME: Readonly<Record<string, string>> = { tab: '\t', '\\t': '\t', blanks: BLANKS, none: NO_DELIMITER };
const PLURALS: Readonly<Record<string, string>> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', blanks: 'blanks' };
const TELLING_ROWS = 30;

export function describeDelimiter(delimiter: string): string {
  return delimiter === NO_DELIMITER ? 'one column' : `separated by ${PLURALS[delimiter] ?? quoted(delimiter)}`;
}

export function namedDelimiter({ delimiter, format }: Options): string | undefined {
  if (delimiter === undefined) return format === 'tsv' || format === 'copy' ? '\t' : undefined;
  return BY_NAME[delimiter] ?? delimiter;
}

/** What `--delimiter` calls a delimiter. */
export function delimiterName(delimiter: string): string {
  return Object.keys(BY_NAME).find((key) => BY_NAME[key] === delimiter) ?? delimiter;
}

function candidate(delimiter: string): Candidate<string> {
  const name = delimiterName(delimiter);
  const purpose = `if the file is ${describeDelimiter(delimiter)}`;
  return { reading: delimiter, gives: delimiter, option: optionWith('delimiter', name), purpose };
}

/** The first lines of a file, and what is known of how to read them. */
export interface Opening {
  readonly sample: readonly Lines[];
  readonly from: number;
  readonly quoting: Quoting | undefined;
  readonly comments: Dialect['comments'];
}

function rowsBy(delimiter: string, { sample, from, quoting, comments }: Opening): Row[] {
  const rows = sampleRows(sample, { delimiter, quoting: quoting ?? 'doubled', comments }, from);
  if (quoting !== undefined) return rows;
  // A quote that is plain text hides the rows after it.
  const unquoted = sampleRows(sample, { delimiter, quoting: 'none', comments }, from);
  const isEven = usualWidth(unquoted).count === unquoted.length;
  return isEven && unquoted.length > rows.length ? unquoted : rows;
}

/** Right under a lone heading, `12,5` is a number and `Doe, Jane` a name, not a header under a title. */
function isOneValue({ sample }: Opening, rows: readonly Row[], at: number): boolean {
  const [above, row] = [rows[at - 1], rows[at]];
  if (!above || !row) return false;
  const lines = sample.findLast(({ first }) => first <= row.line)!;
  const text = lines.texts[row.line - lines.first] ?? '';
  const isProse = text.includes(', ') && !rows.some(({ cells }) => cells.some(isFigure));
  return /^-?[\d.]+,\d+$/.test(text) || (isProse && row.line === above.line + 1);
}

/** How well a delimiter makes a table of the lines. */
interface Fit {
  readonly delimiter: string;
  readonly score: number;
  /** A wrong delimiter leaves figures stuck to their neighbours. */
  readonly shareOfFigures: number;
  readonly splitsFirstRow: boolean;
}

/** `undefined` if the delimiter makes no table of them. */
function fitOf(delimiter: string, opening: Opening): Fit | undefined {
  const rows = rowsBy(delimiter, opening);
  const { width, count } = usualWidth(rows);
  const start = rows.findIndex(({ cells }) => cells.length > 1);
  const recurs = count >= 2 || (width > 2 && delimiter !== ',');
  const isTable = recurs && start <= MOST_TITLE_ROWS && count > (rows.length - start) / 2;
  if (start !== 0 && !isTable) return undefined;
  if (delimiter === ',' && width === 2 && isOneValue(opening, rows, start)) return undefined;

  const [top, ...body] = rows.filter(({ cells }) => cells.length === width).slice(0, TELLING_ROWS);
  // Commas in a title and in numbers can be as regular as the true delimiter, but they line no names up over figures.
  const hasNames = isTable && namesOverFigures(top!, body).names > 0;
  const score = count * (hasNames ? 2 : 1) + (count === rows.length ? 0.5 : 0);
  const kinds = [top!, ...body].flatMap(kindsOf);
  const shareOfFigures = kinds.filter(isFigureKind).length / kinds.length;
  return { delimiter, score, shareOfFigures, splitsFirstRow: start === 0 };
}

const isDateOrTime = (text: string): boolean => kindOf(text) === 'date' || TIME.test(text);

/** The readings that are left of a file that an unusual delimiter splits evenly. None if it does not. */
function unusualReadings(delimiter: string, opening: Opening): string[] {
  const rows = rowsBy(delimiter, opening);
  const { width, count } = usualWidth(rows);
  const [top, ...body] = rows;
  if (!top || body.length === 0 || count < rows.length) return [];
  // A date with its time is one value.
  if (rowsBy(NO_DELIMITER, opening).some(({ cells }) => isDateOrTime(cells[0] ?? ''))) return [];
  const hasFigures = namesOverFigures(top, body).columns > 0;
  const isHeadless = hasFiguresForNames(top, body);
  if (hasFigures && width > 2 && !isHeadless) return [delimiter];
  return hasFigures || width > 2 ? [delimiter, NO_DELIMITER] : [];
}

export function detectDelimiter(opening: Opening): string {
  const compare = (a: Fit, b: Fit): number => b.score - a.score || b.shareOfFigures - a.shareOfFigures;
  const fits = USUAL.map((delimiter) => fitOf(delimiter, opening)).filter((fit) => fit !== undefined);
  fits.sort(compare);
  const best = fits[0];
  const control = fits.find(({ delimiter, score }) => CONTROLS.includes(delimiter) && score === best?.score);
  if (control) return control.delimiter;
  let left = fits.filter((fit) => compare(fit, best!) === 0).map(({ delimiter }) => delimiter);
  if (!best?.splitsFirstRow) {
    const unusual = UNUSUAL.map((delimiter) => unusualReadings(delimiter, opening));
    // Under a title, a usual delimiter stands unless an unusual one leaves no doubt.
    const certain = unusual.find((readings) => readings.length === 1);
    const possible = unusual.find((readings) => readings.length > 0);
    left = (best ? certain : possible) ?? left;
  }
  if (left.length === 0) return NO_DELIMITER;
  return decide(left.map(candidate), `the file can be ${left.map(describeDelimiter).join(' or ')}`);
}

/** The line at `from` without what is in quotes, which may go on over further lines. */
function outsideQuotes({ sample, from }: Opening): string {
  let outside = '';
  let isOpen = false;
  for (const text of sample.flatMap(({ first, texts }) => texts.slice(Math.max(0, from - first)))) {
    for (const [index, piece] of text.split('"').entries()) {
      if (index > 0) isOpen = !isOpen;
      if (!isOpen) outside += piece;
    }
    if (!isOpen) break;
  }
  return outside;
}

/** Export quotes a name that holds any of these, so the header tells its delimiter without a guess. */
export function exportedDelimiter(opening: Opening, { noHeader }: Options): string {
  const header = outsideQuotes(opening);
  const delimiters = noHeader ? ['\t', ','] : ['\t', ',', ';', '|'];
  return delimiters.find((delimiter) => header.includes(delimiter)) ?? (noHeader ? ',' : NO_DELIMITER);
}
