/** As many as a table can have. */
export const MAX_COLUMNS = 1600;

export interface Row {
  /** Where it starts in the file. */
  readonly line: number;
  /** It may stop short of the headings. */
  cells: (string | undefined)[];
}

/** The table that a file holds. */
export interface TableFile {
  /** What was detected, in words. */
  readonly description: string;
  /** JSON Lines adds to them as its rows are first read. */
  readonly headings: readonly string[];
  /** The cells are JSON texts. */
  readonly isJson: boolean;
  readonly delimiter?: string;
  /** Reads the rows from the start, less the empty ones. */
  rows(): AsyncIterable<Row[]>;
  /** Refuses a row of the wrong shape. Rows that are left out are not put to it. */
  check?(row: Row): void;
}
