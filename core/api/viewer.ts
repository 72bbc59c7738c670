import type { PrintOptions } from './printing.ts';
import type { Shell } from './shell.ts';
import type { Table } from './table.ts';

/** What a {@link Viewer} receives: the shell, and the print settings of the table. */
export interface ViewerContext extends Shell {
  /**
   * The print settings of this table, which `\g (...)` or a command may have changed. `pager` is `off` wherever the
   * viewer cannot take the pager's place, as for a file or a pager that the user has named.
   */
  readonly options: PrintOptions;
}

/** Receives one table, which may come in parts. */
export interface TableViewer {
  /** Whether the viewer can show the table in place of the pager. It does so only if the user has named no pager. */
  readonly replacesPager: boolean;
  /**
   * Receives the table, or its next part, with the server's values. `overflows` is true once the table is too large for
   * the screen: the shell then prints nothing, and the viewer must show this and any earlier parts. The rows are valid,
   * and the next part waits, until the promise settles.
   */
  add(table: Table, overflows: boolean): Promise<void>;
  /**
   * Called after the last part or an error, if the viewer was used in place of the pager, whether or not the table
   * overflowed. The shell goes on once the promise settles, so this is where to wait for the user to leave.
   */
  close(): Promise<void>;
}

/**
 * Returns a receiver for a table. It is called for each table that is printed while the prompt is open, wherever the
 * table goes. The plugin is never loaded for a script.
 */
export type Viewer = (context: ViewerContext) => TableViewer;

/**
 * Returns the style of a part of the output, as the text between `ESC [` and `m`, or `undefined` for none. The roles
 * are `header`, `null`, `error`, `warning` and `hint`, and any that a format asks for. It is asked only while the
 * prompt is open, and only for a terminal that has colour.
 */
export type OutputStyle = (role: string, shell: Shell) => string | undefined;
