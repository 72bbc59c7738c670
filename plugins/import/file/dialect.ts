import type { Row } from './table-file.ts';

/** How a quote gets into a quoted field. With `none` quotes are plain text, as they are in COPY's text format. */
export type Quoting = 'doubled' | 'backslash' | 'none' | 'copy';

/** Stands for any run of spaces and tabs. */
export const BLANKS = 'blanks';
/** No line holds one, so every line is a single field. */
export const NO_DELIMITER = '\0';

/** How the lines of a file are cut into fields. */
export interface Dialect {
  readonly delimiter: string;
  readonly quoting: Quoting;
  /** Whether the field at a position keeps its outer spaces even without quotes. By default none does. */
  readonly keepsSpaces?: (position: number) => boolean;
  /** Each record keeps its `text`. */
  readonly keepsText?: boolean;
  /** Lines that start with `prefix` are no rows, except one that the options name as the header. */
  readonly comments?: { readonly prefix: string; readonly headerLine?: number };
  /** Is told of each line that is passed over. */
  readonly onSkip?: (kind: 'comment' | 'end-of-data marker') => void;
}

/** A null is `undefined`, so `''` is an empty string that was written as one. */
export interface CsvRecord extends Row {
  /** A field starts with a quote but is not properly quoted, and is kept as it was written. */
  hasStrayQuote?: boolean;
  spansLines?: boolean;
}

export interface LineSplitter {
  /**
   * Adds the fields on a line to the record. If the last goes on in the next line, this returns the part of it that is on
   * this line. For a line that continues a field, `begun` is the line ending before it.
   */
  split(text: string, record: CsvRecord, begun: string | undefined): string | undefined;
}
