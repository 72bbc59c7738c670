import type { Cell, ServerError, Shell } from 'tusq';
import { optionWith, Question } from './decide.ts';
import type { Row, TableFile } from './file/table-file.ts';
import { Problem } from './problem.ts';
import { inColumn, type Plan, type PlannedColumn } from './survey.ts';
import { quoteName, type Table } from './table.ts';

const NEEDS_ESCAPE = /[\\\t\n\r]/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Whatever is wrong with a value, the other columns can be loaded without it. */
function withWayOut(error: unknown, { heading }: PlannedColumn): unknown {
  if (!(error instanceof Problem)) return error;
  const choices = error instanceof Question ? error.choices : [];
  const ignoring = { option: optionWith('ignore', heading), purpose: 'to leave the column out' };
  return new Question(error.message, error.line, [...choices, ignoring]);
}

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

/** The rows in COPY's text format, one line each. */
export async function* copyData(source: TableFile, plan: Plan): AsyncGenerator<Buffer> {
  const last = plan.columns.at(-1);
  for await (const rows of source.rows()) {
    let text = '';
    for (const row of rows) {
      if (!last) text += '\n';
      for (const column of plan.columns) {
        const value = valueOf(row, column, plan);
        if (value === null) text += '\\N';
        else text += NEEDS_ESCAPE.test(value) ? value.replace(/[\\\t\n\r]/g, (char) => ESCAPES[char]!) : value;
        text += column === last ? '\n' : '\t';
      }
    }
    yield Buffer.from(text);
  }
}

export function createStatement(shell: Shell, table: Table, { columns }: Plan): string {
  const definitions = columns.map(({ name, type }) => `  ${quoteName(shell, name)} ${type}`);
  return `CREATE TABLE ${table.name} (\n${definitions.join(',\n')}\n)`;
}

/** The server counts rows, and the file has titles, empty lines and line breaks in values. */
async function lineOfRow(source: TableFile, number: number): Promise<number | undefined> {
  for await (const rows of source.rows()) {
    if (number <= rows.length) return rows[number - 1]?.line;
    number -= rows.length;
  }
  return undefined;
}

async function refusedRow(error: ServerError, source: TableFile): Promise<Error> {
  const { M: message, D: detail, H: hint, W: context = '' } = error.fields;
  const [, number, column] = /^COPY .*?, \S+ (\d+)(?:, \S+ (.*?): )?/m.exec(context) ?? [];
  if (number === undefined || error.sqlState === '57014') return error;
  const problem = new Problem(message ?? error.message, {
    line: await lineOfRow(source, Number(number)),
    hint,
    detail,
  });
  return column === undefined ? problem : (inColumn(problem, column) as Problem);
}

/** Gives the number of rows. The caller makes it all or nothing. */
export async function load(shell: Shell, source: TableFile, table: Table, plan: Plan): Promise<number> {
  const { database } = shell;
  if (!table.columns) await database.query(createStatement(shell, table, plan));
  const names = plan.columns.map(({ name }) => quoteName(shell, name)).join(', ');
  const list = names === '' ? '' : ` (${names})`;
  try {
    return await database.copyFrom(`COPY ${table.name}${list} FROM STDIN (ENCODING 'UTF8')`, copyData(source, plan));
  } catch (error) {
    throw database.isServerError(error) ? await refusedRow(error, source) : error;
  }
}
