import type { Question } from '../decide.ts';
import { Problem } from '../problem.ts';

/** As many as a table can have. */
export const MAX_COLUMNS = 1600;

export function tooManyColumns(line?: number): Problem {
  return new Problem(`there are more columns than the limit of ${MAX_COLUMNS}`, { line });
}

export interface Row {
  /** Where it starts in the file. */
  readonly line: number;
  /** It may stop short of the headings. */
  cells: (string | undefined)[];
}

/** How many rows were left out, by a noun such as `title row`. */
export type Skipped = Map<string, number>;

/** What is known of the table that a file goes into. */
export interface Target {
  readonly isNew: boolean;
  /** Whether a name is that of one of its columns. */
  readonly isKnown: (name: string) => boolean;
}

/** The table that a file holds. */
export interface TableFile {
  /** What was detected, in words. */
  readonly description: string;
  readonly warning?: string;
  /** JSON Lines adds to them as its rows are first read. */
  readonly headings: readonly string[];
  readonly headerLine?: number;
  /** The cells are JSON texts. */
  readonly isJson: boolean;
  /** A cell that is `''` holds the empty string, and only `undefined` is null. */
  readonly hasEmptyStrings?: boolean;
  readonly delimiter?: string;
  /** Filled in as the rows are read. */
  readonly skipped?: Skipped;
  /** Reads the rows from the start, less the empty ones. */
  rows(): AsyncIterable<Row[]>;
  /** A row as it would stand in a CSV file. Typed files have it if they can end in totals and notes. */
  asText?(row: Row): Row;
  /** What to ask about a row of the wrong shape. Rows that are left out are not put to it. */
  check?(row: Row): Question | undefined;
}
