import type { Cell } from 'tusq';
import { optionWith, Question } from './decide.ts';
import type { Bytes } from './file/bytes.ts';
import type { Row, TableFile } from './file/table-file.ts';
import { inColumn, Problem } from './problem.ts';
import type { ColumnReading } from './values/kind.ts';

/** A column of the file, and where and how it is loaded. */
export interface PlannedColumn extends ColumnReading {
  readonly position: number;
  /** What options call the column. */
  readonly heading: string;
  /** The table's name for the column. */
  readonly name: string;
  /** An empty cell is the empty string, since null is not allowed. */
  readonly keepsEmpty: boolean;
  /** The file has no value in this column, and so tells nothing of its type. */
  readonly isBlank: boolean;
}

/** How the cells of one file become the values of the table. */
export interface Plan {
  readonly columns: readonly PlannedColumn[];
  /** The cells that stand for null, besides the empty one. */
  readonly nulls: readonly string[];
  readonly hasEmptyStrings: boolean;
  /** The options that name what the file proved of its dates and numbers, such as `--dates=dmy`. */
  readonly conventions: readonly string[];
  readonly warnings: readonly string[];
}

/** A file that has been read once, and is ready to be loaded. */
export interface Input {
  /** What messages call the file. */
  readonly label: string;
  readonly bytes: Bytes;
  readonly source: TableFile;
  readonly plan: Plan;
}

/** Whatever is wrong with a value, the other columns can be loaded without it. */
function withWayOut(error: unknown, { heading }: PlannedColumn): unknown {
  if (!(error instanceof Problem)) return error;
  const choices = error instanceof Question ? error.choices : [];
  const ignoring = { option: optionWith('ignore', heading), purpose: 'to leave the column out' };
  return new Question(error.message, error.line, [...choices, ignoring]);
}

/** Returns the value for the server. Throws a `Problem` if the cell does not fit the column. */
export function valueOf({ cells, line }: Row, column: PlannedColumn, { nulls, hasEmptyStrings }: Plan): Cell {
  const cell = cells[column.position];
  if (cell === undefined || (cell === '' && !hasEmptyStrings)) return column.keepsEmpty ? '' : null;
  if (nulls.length > 0 && nulls.includes(cell)) return null;
  try {
    return column.convert ? column.convert(cell) : cell;
  } catch (error) {
    throw inColumn(withWayOut(error, column), column.name, line);
  }
}
