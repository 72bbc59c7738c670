import type { Cell, Shell } from 'tusq';
import { countOf, padToWidth } from 'tusq/kit';
import type { TableFile } from './file/table-file.ts';
import { createStatement, valueOf } from './load.ts';
import { quoted } from './problem.ts';
import type { Plan } from './survey.ts';
import type { Table } from './table.ts';

const PREVIEW_ROWS = 5;

function skippedRows({ skipped }: TableFile): string {
  const counts = [...(skipped ?? [])].filter(([, count]) => count > 0);
  return counts.length === 0 ? '' : ` (${counts.map(([noun, count]) => countOf(count, noun)).join(', ')} skipped)`;
}

/** What was detected: a line for the file, and one for each column. */
export function findings({ database }: Shell, label: string, source: TableFile, { columns }: Plan): string[] {
  const { encoding } = database;
  const nameWidth = Math.max(...columns.map(({ name }) => encoding.width(name)));
  const typeWidth = Math.max(...columns.map(({ type }) => type.length));
  const lines = columns.map(({ name, type, remarks = [] }) => {
    const paddedName = padToWidth(name, nameWidth, encoding);
    return `  ${paddedName}  ${type.padEnd(typeWidth)}  ${remarks.join(', ')}`.trimEnd();
  });
  return [`${label}: ${source.description}${skippedRows(source)}`, ...lines];
}

export function warnOfStrayValues({ output }: Shell, { columns }: Plan): void {
  for (const { name, warning } of columns) if (warning) output.warn(`column ${quoted(name)} ${warning}`);
}

/** Converts every row, so that it fails where the real run would before the server has its say. */
export async function dryRun(shell: Shell, source: TableFile, table: Table, plan: Plan): Promise<void> {
  const { output, printing } = shell;
  const preview: Cell[][] = [];
  let count = 0;
  for await (const rows of source.rows()) {
    for (const row of rows) {
      const values = plan.columns.map((column) => valueOf(row, column, plan));
      if (count < PREVIEW_ROWS) preview.push(values);
      count += 1;
    }
  }
  if (!table.columns) output.query.write(`${createStatement(shell, table, plan)};\n`);
  await printing.print({
    columns: plan.columns.map(({ name, type }) => ({
      name,
      align: /^(smallint|integer|bigint|numeric|real|double)/.test(type) ? 'right' : 'left',
    })),
    rows: preview,
    footers: [`(dry run: ${countOf(count, 'row')} would be loaded into ${table.name})`],
  });
}
