import type { Cell, Column, Command, Shell, Table } from 'tusq';

type Choices = { vertical?: string; horizontal?: string; data?: string; order?: string };

const MOST_COLUMNS = 1600;

/** A column is named by its number, or by its name as in SQL. */
function findColumn(columns: readonly Column[], typed: string, fail: Shell['fail']): number {
  if (/^\d+$/.test(typed)) {
    const number = Number(typed);
    return number >= 1 && number <= columns.length
      ? number - 1
      : fail(`\\crosstabview: column number ${number} is out of range 1..${columns.length}`);
  }
  const name = typed.replace(
    /"((?:[^"]|"")*)"?|[A-Z]+/g,
    (bare, quoted?: string) => quoted?.replaceAll('""', '"') ?? bare.toLowerCase(),
  );
  const matches = columns.flatMap((column, index) => (column.name === name ? [index] : []));
  if (matches.length > 1) fail(`\\crosstabview: ambiguous column name: "${name}"`);
  return matches[0] ?? fail(`\\crosstabview: column name not found: "${name}"`);
}

function chooseColumns(
  columns: readonly Column[],
  choices: Choices,
  fail: Shell['fail'],
): Record<'vertical' | 'horizontal' | 'data', number> & { order?: number } {
  const find = (typed: string | undefined): number | undefined =>
    typed === undefined ? undefined : findColumn(columns, typed, fail);
  if (columns.length < 3) fail('\\crosstabview: query must return at least three columns');
  const vertical = find(choices.vertical) ?? 0;
  const horizontal = find(choices.horizontal) ?? 1;
  if (vertical === horizontal) fail('\\crosstabview: vertical and horizontal headers must be different columns');
  if (choices.data === undefined && columns.length > 3) {
    fail('\\crosstabview: data column must be specified when query returns more than three columns');
  }
  const data = find(choices.data) ?? [0, 1, 2].find((index) => index !== vertical && index !== horizontal)!;
  return { vertical, horizontal, data, order: find(choices.order) };
}

/** Headers of equal rank stand in the order of their text, with null last. */
function byRank([a, rankOfA]: [Cell, number], [b, rankOfB]: [Cell, number]): number {
  return rankOfA - rankOfB || (a === null ? 1 : b === null ? -1 : a < b ? -1 : 1);
}

async function printCrosstab({ printing, fail }: Shell, choices: Choices, { columns, rows }: Table): Promise<void> {
  const { vertical, horizontal, data, order } = chooseColumns(columns, choices, fail);
  const { nullText } = printing.options;
  const ranks = new Map<Cell, number>();
  const grid = new Map<Cell, Map<Cell, Cell>>();
  for await (const row of rows.values()) {
    const [down = null, across = null, value = null] = [row[vertical], row[horizontal], row[data]];
    const rank = order === undefined ? '' : (row[order] ?? '');
    if (!ranks.has(across)) ranks.set(across, /^-?\d+$/.test(rank) ? Number(rank) : 0);
    if (ranks.size > MOST_COLUMNS) fail(`\\crosstabview: maximum number of columns (${MOST_COLUMNS}) exceeded`);
    const line = grid.get(down) ?? new Map<Cell, Cell>();
    if (line.has(across)) {
      const shown = (header: Cell): string => header ?? (nullText || '(null)');
      fail(
        `\\crosstabview: query result contains multiple data values for row "${shown(down)}", column "${shown(across)}"`,
      );
    }
    grid.set(down, line.set(across, value));
  }

  const headers = (order === undefined ? [...ranks] : [...ranks].sort(byRank)).map(([header]) => header);
  await printing.print(
    {
      columns: [columns[vertical]!, ...headers.map((header) => ({ ...columns[data]!, name: header ?? nullText }))],
      rows: [...grid].map(([down, line]) => [
        down,
        ...headers.map((across) => (line.has(across) ? line.get(across)! : '')),
      ]),
    },
    { numericLocale: false },
  );
}

const COLUMN = { trimSemicolons: true };

export const crosstabview: Command<Choices> = {
  name: 'crosstabview',
  summary: 'Send the query, and show its result as a grid with one column down the side and one across the top.',
  usage: '[DOWN [ACROSS [VALUE [ORDER]]]]',
  args: { vertical: COLUMN, horizontal: COLUMN, data: COLUMN, order: COLUMN },
  run: (context) => ({ send: { consume: (table) => printCrosstab(context, context.args, table) } }),
};
