import { Problem } from '../problem.ts';
import type { ColumnType } from '../table.ts';

/** As many as a table can have. */
export const MAX_COLUMNS = 1600;
const ROWS_IN_A_BATCH = 200;

export function tooManyColumns(line?: number): Problem {
  return new Problem(`there are more columns than the limit of ${MAX_COLUMNS}`, { line });
}

export interface Row {
  /** The line on which the row starts. A file that has no lines counts its rows instead. */
  readonly line: number;
  /** There may be fewer cells than headings. */
  cells: (string | undefined)[];
  /** The row as it stands in a text file. It is kept only for the first rows, and for `--rejects`. */
  text?: string;
}

/** Gathers rows that are read one by one. */
export async function* inBatches(source: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  for await (const row of source) if (rows.push(row) === ROWS_IN_A_BATCH) yield rows.splice(0);
  yield rows;
}

/** How many rows were left out, by a noun such as `empty row`. */
export type Skipped = Map<string, number>;

/** Whether a heading names a column of the existing table. */
export type IsKnown = (heading: string) => boolean;

/** What is known of the table that a file goes into. */
export interface Target {
  readonly isNew: boolean;
  readonly isKnown: IsKnown;
}

/** The type that the table or an option gives to a column. */
export interface AwaitedType extends ColumnType {
  /** An option names the type, so the user accepts what it does to the values. */
  readonly isChosen: boolean;
  /** The decimal mark with which the session reads the type `money`. */
  readonly moneyMark: string | undefined;
}

/** How to write some rows of a text file so that they can be read again. */
export interface TextLayout {
  /** The header as it stands in the file, if there is one. */
  readonly header: string | undefined;
  /** The options that name the file's dialect, such as `--delimiter=;`. */
  readonly options: readonly string[];
}

/** The table that a file holds. Each format's reader returns one, and nothing else knows the formats. */
export interface TableFile {
  /** What was detected, in words. */
  readonly description: string;
  /** What is left out, and which other readings there are. They are complete once the rows have been read. */
  readonly warnings: readonly string[];
  /** JSON adds to the headings as its rows are first read. */
  readonly headings: readonly string[];
  readonly headerLine?: number;
  /** The cells are JSON texts. */
  readonly isJson: boolean;
  /** A cell that is `''` holds the empty string, and only `undefined` is null. */
  readonly hasEmptyStrings?: boolean;
  readonly delimiter?: string;
  /** Without a layout, rejected rows are written as JSON Lines. */
  readonly layout?: TextLayout;
  /** Filled in as the rows are read. */
  readonly skipped?: Skipped;
  /**
   * Present for a format that declares its types. It is called for each column that is to be loaded, before any row is
   * read, and returns the type for a new table, if the file has one. Cells of a type other than `text` go to the server as
   * they are, so they must be text that it reads alike under any settings.
   */
  selectColumn?(position: number, awaited: AwaitedType | undefined): Promise<string | undefined>;
  /** Reads the rows from the start, less the empty ones. */
  rows(): AsyncIterable<Row[]>;
  /** Returns a row as it would stand in a CSV file. Typed files have this if they can end in totals and notes. */
  asText?(row: Row): Row;
  /** Returns what is wrong with a row that cannot be loaded, such as one of another width. */
  check?(row: Row): Problem | undefined;
}
