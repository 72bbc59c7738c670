import { fail } from 'tusq/kit';
import { parseWords, type Options } from '../options.ts';
import { linesOf } from './lines.ts';

// The notes in a file of rejected rows: a first line that says how to read the file, and a line above each row.

const USUAL_MARK = '#';
const notePrefix = (mark: string): string => `${mark} tusq: `;
export const NOTE_PREFIX = notePrefix(USUAL_MARK);
const OPENING = `${NOTE_PREFIX}rejected rows, read with`;
/** A file may say how it is written, but nothing of what is done with it. */
const LAYOUT_OPTION = /^--(?:delimiter|quotes|format|dates|decimal|comment|no-header|row-names)(?:=|$)/;

/** Returns the mark that starts the notes on these rows: `#`, or as many as tell the notes from every row. */
export function noteMarkFor(rows: readonly string[]): string {
  let mark = USUAL_MARK;
  while (rows.some((row) => row.startsWith(notePrefix(mark)))) mark += USUAL_MARK;
  return mark;
}

export function openingNote(options: readonly string[], mark: string): string {
  const markOption = mark === USUAL_MARK ? [] : [`--comment=${mark}`];
  return [OPENING, ...options, ...markOption].join(' ');
}

/** Whether a file that starts with `head` was written by `--rejects`. */
export const holdsRejects = (head: Buffer): boolean => new TextDecoder().decode(head).startsWith(OPENING);

export const noteOnRow = (text: string, mark: string): string => notePrefix(mark) + text.replace(/\p{Cc}+/gu, ' ');

/**
 * Returns the options with which to read a file that starts with `head`. A file of rejected rows has a layout of its
 * own, so it can be imported with the options that its rows first came with, or with none.
 */
export function optionsForFile(head: Buffer, given: Options): Options {
  if (!holdsRejects(head)) return given;
  const [firstLine = ''] = new TextDecoder().decode(head).split(/[\r\n]/);
  const words = firstLine.split(/ (?=--)/).filter((word) => LAYOUT_OPTION.test(word));
  const {
    delimiter,
    quotes,
    format,
    dates,
    decimal,
    noHeader,
    rowNames,
    comment: mark,
  } = parseWords(words, fail).options;
  const comment = notePrefix(mark ?? USUAL_MARK);
  const hasHeaderLine = delimiter !== undefined && !noHeader;
  const layout = { delimiter, quotes, format, noHeader, rowNames, comment, footer: '0' };
  const ofTheOriginal = { encoding: undefined, skip: undefined, sheet: undefined, key: undefined };
  return {
    ...given,
    ...ofTheOriginal,
    ...layout,
    // Without a header, --skip keeps a short first row from being taken for a title.
    ...(delimiter !== undefined && noHeader && { skip: '1' }),
    header: hasHeaderLine ? '2' : undefined,
    dates: given.dates ?? dates,
    decimal: given.decimal ?? decimal,
  };
}

/** JSON has no comments, so the notes become empty lines. */
export async function* withoutNotes(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const { texts } of linesOf(pieces))
    yield texts.map((text) => (text.startsWith(NOTE_PREFIX) ? '\n' : `${text}\n`)).join('');
}
