import { optionWith, Question } from '../decide.ts';
import type { Options } from '../options.ts';
import { quoted } from '../problem.ts';
import { isFigureKind, kindOf } from '../values/cell-kind.ts';
import { TIME } from '../values/patterns.ts';
import { sampleRows } from './csv.ts';
import { BLANKS, NO_DELIMITER, type Quoting } from './dialect.ts';
import { hasFiguresForNames, namesOverFigures } from './first-row.ts';
import { hasFigures, kindsOf, TELLING_ROWS, usualWidth } from './grid.ts';
import { MOST_TITLE_ROWS } from './header.ts';
import type { Opening } from './opening.ts';
import type { Row } from './table-file.ts';

/** These hardly stand in text, so they win a tie. */
const CONTROLS = ['\t', '\x1f', '\x01'];
const USUAL = [...CONTROLS, ';', '|', ','];
/** These mostly stand in text, so they must split every row alike. */
const UNUSUAL = [BLANKS, ':', '^', '~'];
const BY_NAME: Readonly<Record<string, string>> = { tab: '\t', '\\t': '\t', blanks: BLANKS, none: NO_DELIMITER };
const PLURALS: Readonly<Record<string, string>> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', blanks: 'blanks' };
/** A delimiter scores a point for each row that it splits alike. What breaks a tie counts for less. */
const TIE_BREAK = 0.25;

export function describeDelimiter(delimiter: string): string {
  return delimiter === NO_DELIMITER ? 'one column' : `separated by ${PLURALS[delimiter] ?? quoted(delimiter)}`;
}

/** What `--delimiter` calls a delimiter. */
export function delimiterName(delimiter: string): string {
  return Object.keys(BY_NAME).find((key) => BY_NAME[key] === delimiter) ?? delimiter;
}

function rowsBy(delimiter: string, { sample, from, comments }: Opening, quoting: Quoting | undefined): Row[] {
  const rows = sampleRows(sample, { delimiter, quoting: quoting ?? 'doubled', comments }, from);
  if (quoting !== undefined) return rows;
  // A quote that is plain text hides the rows after it.
  const unquoted = sampleRows(sample, { delimiter, quoting: 'none', comments }, from);
  const isEven = usualWidth(unquoted).count === unquoted.length;
  return isEven && unquoted.length > rows.length ? unquoted : rows;
}

/** Right under a lone heading, `12,5` is a number and `Doe, Jane` a name, not a header under a title. */
function isOneValue(rows: readonly Row[], at: number): boolean {
  const { text = '', line } = rows[at]!;
  const isProse = text.includes(', ') && !rows.some(hasFigures) && line === rows[at - 1]!.line + 1;
  return isProse || /^-?[\d.]+,\d+$/.test(text);
}

/** Scores how well a delimiter has made a table of the lines. It is 0 if they make none. */
function scoreOf(delimiter: string, rows: readonly Row[]): number {
  const { width, count } = usualWidth(rows);
  const start = rows.findIndex(({ cells }) => cells.length > 1);
  const recurs = count >= 2 || (width > 2 && delimiter !== ',');
  // Settings above a short table can be as many as its rows.
  const isMajority = start === 0 ? count >= rows.length / 2 : count > (rows.length - start) / 2;
  const isTable = recurs && start <= MOST_TITLE_ROWS && isMajority;
  if (start !== 0 && (!isTable || (delimiter === ',' && width === 2 && isOneValue(rows, start)))) return 0;

  const [top, ...body] = rows.filter(({ cells }) => cells.length === width).slice(0, TELLING_ROWS);
  // Commas in a title and in numbers can be as regular as the true delimiter, but they line no names up over figures.
  const hasNames = isTable && namesOverFigures(top!, body).names > 0;
  const score = count * (1 + Number(hasNames) + Number(count === rows.length));
  // A wrong delimiter leaves figures stuck to their neighbours, so their share breaks a tie.
  const kinds = [top!, ...body].flatMap(kindsOf);
  const shareOfFigures = kinds.filter(isFigureKind).length / kinds.length;
  return score + TIE_BREAK * (CONTROLS.includes(delimiter) ? 1 : shareOfFigures);
}

/** The readings that are left of a file that an unusual delimiter splits evenly. None if it does not. */
function unusualReadings(delimiter: string, rows: readonly Row[]): string[] {
  const { width, count } = usualWidth(rows);
  const [top, ...body] = rows;
  if (!top || body.length === 0 || count < rows.length) return [];
  // A date with its time is one value.
  if (rows.some(({ text = '' }) => kindOf(text) === 'date' || TIME.test(text))) return [];
  const hasFigureColumns = namesOverFigures(top, body).columns > 0;
  if (hasFigureColumns && width > 2 && !hasFiguresForNames(top, body)) return [delimiter];
  return hasFigureColumns || width > 2 ? [delimiter, NO_DELIMITER] : [];
}

function detectDelimiter(split: (delimiter: string) => Row[]): string {
  const scores = USUAL.map((delimiter) => scoreOf(delimiter, split(delimiter)));
  let left = USUAL.filter((_, at) => scores[at]! > 0 && scores[at] === Math.max(...scores));
  const [best] = left;
  if (best && CONTROLS.includes(best)) return best;
  if (!best || split(best)[0]!.cells.length === 1) {
    // Under a title, a usual delimiter stands unless an unusual one leaves no doubt.
    const unusual = UNUSUAL.map((delimiter) => unusualReadings(delimiter, split(delimiter)));
    left = unusual.find(({ length }) => (best ? length === 1 : length > 0)) ?? left;
  }
  if (left.length <= 1) return left[0] ?? NO_DELIMITER;
  const choices = left.map((delimiter) => ({
    option: optionWith('delimiter', delimiterName(delimiter)),
    purpose: `if the file is ${describeDelimiter(delimiter)}`,
  }));
  throw new Question(`the file can be ${left.map(describeDelimiter).join(' or ')}`, undefined, choices);
}

/** Export quotes a name that holds any of these, so the header tells its delimiter without a guess. */
function exportedDelimiter({ sample, from }: Opening, noHeader: boolean): string {
  const text = sample.flatMap(({ first, texts }) => texts.slice(Math.max(0, from - first))).join('\n');
  const [header = ''] = text.replace(/"[^"]*"?/g, '').split('\n', 1);
  const delimiters = noHeader ? ['\t', ','] : ['\t', ',', ';', '|'];
  return delimiters.find((delimiter) => header.includes(delimiter)) ?? (noHeader ? ',' : NO_DELIMITER);
}

/** `quoting` is the one that the options name, if any. */
export function findDelimiter(opening: Opening, quoting: Quoting | undefined, options: Options): string {
  const { delimiter: named, format, exact, noHeader } = options;
  if (named !== undefined) return BY_NAME[named] ?? named;
  if (format === 'tsv' || format === 'copy') return '\t';
  if (opening.declaredDelimiter) return opening.declaredDelimiter;
  if (exact) return exportedDelimiter(opening, noHeader);
  return detectDelimiter((delimiter) => rowsBy(delimiter, opening, quoting));
}
