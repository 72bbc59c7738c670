/** One value of a row: the server's text, or `null` for NULL. */
export type Cell = string | null;

/** One column of a table. */
export interface Column {
  /** The column's heading. */
  readonly name: string;
  /** The side that values are aligned to. The server's numbers are aligned to the right. */
  readonly align: 'left' | 'right';
  /** The OID of the column's type, if the column came from the server. The kit's `TypeOid` names common types. */
  readonly type?: number;
  /** The type's modifier as the server encodes it, such as the length of a `varchar`. It is -1 if there is none. */
  readonly typeModifier?: number;
  /** Whether the values are in the server's binary format, as those of a binary cursor are. */
  readonly isBinary?: boolean;
  /** How a `GENERATED ALWAYS` column gets its values. This is known only when a whole table is exported. */
  readonly generated?: 'identity' | 'expression';
}

/** Some rows of a table, as undecoded bytes. A batch is valid only until the next batch is asked for. */
export interface RowBatch {
  /** The number of rows in the batch. */
  readonly rowCount: number;
  /** The bytes that hold the cells. */
  readonly bytes: Buffer;
  /** Two offsets into `bytes` for each cell, its start and its end, row by row. Both are -1 for a null. */
  readonly cells: Int32Array;
  /** If nulls have been replaced by the text of `\pset null`, the offset at which each of those cells starts. */
  readonly nullMark?: number;
}

/** A table's rows, which can be reread in bounded memory. Reading waits for slow output, and stops on Ctrl-C. */
export interface Rows {
  /** The number of rows. */
  readonly count: number;
  /** Yields the rows in batches of undecoded bytes, which is the fast way to read them. */
  batches(): AsyncIterable<RowBatch>;
  /** Yields each row as an array of decoded values, which is simpler than `batches` and slower. */
  values(): AsyncIterable<Cell[]>;
}

/** A table to print, such as the result of a query. */
export interface Table {
  /**
   * The name, without quotes, of the table or view that is being exported. Other rows that `export` or `\last` writes
   * to a file are named after the file, and all else has no name.
   */
  readonly name?: string;
  /** The schema of the exported table, if the search path does not lead to the table. */
  readonly schema?: string;
  /** The title above the table. The default is that of `\pset title`. */
  readonly title?: string;
  /** The table's columns, in order. */
  readonly columns: readonly Column[];
  /** The table's rows. */
  readonly rows: Rows;
  /** Lines to print under the table instead of the row count. An empty list prints nothing there. */
  readonly footers?: readonly string[];
  /** Present for one part of a larger result, as under FETCH_COUNT. `priorRows` counts the rows of earlier parts. */
  readonly part?: { readonly first: boolean; readonly last: boolean; readonly priorRows: number };
}

/** A table of text that a plugin holds in memory. */
export interface TextTable extends Pick<Table, 'name' | 'title' | 'footers'> {
  /** The columns, in order. A column that is given by its name alone is aligned to the left. */
  readonly columns: readonly (Column | string)[];
  /** The rows, each as an array in the order of `columns`. */
  readonly rows: readonly (readonly Cell[])[];
}

/** A {@link TextTable} whose cells may also be numbers and Booleans. */
export interface ValueTable extends Omit<TextTable, 'rows'> {
  /** The rows, each as an array in the order of `columns`. A value that is not text is converted by `String`. */
  readonly rows: readonly (readonly (Cell | number | bigint | boolean)[])[];
}
