import type { Format, PrintJob } from 'tusq';
import { escapingWriter, renderAsCell } from 'tusq/kit';
import { printLayout, type Layout } from '../layout.ts';
import { footersOf, isExpanded, lines, titleOf } from '../parts.ts';

const writeCell = escapingWriter({ '\\': '\\(rs' });

function troffLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const { border, tuplesOnly } = options;
  const text = (raw: string): string => renderAsCell(raw, writeCell, job.encoding);
  const names = table.columns.map(({ name }) => text(name));
  const title = titleOf(job);
  const titleBlock = title === undefined ? '' : `.LP\n.DS C\n${text(title)}\n.DE\n`;
  const box = border >= 2 ? ' box' : '';
  const opening = `${titleBlock}.LP\n.TS\ncenter${box};\n`;
  const footers = footersOf(job, !isExpanded(job)).map(text);
  const end = `.TE\n.DS L\n${lines(footers)}.DE\n`;

  if (isExpanded(job)) {
    const rule = border > 0 ? '_\n' : '';
    const betweenRecords = border >= 2 ? '_\n.T&\n' : '.T&\n';
    const fieldSpec = border === 1 ? 'c | l' : 'c l';
    const heading = (record: number): string => {
      const lead = record === 1 ? '' : betweenRecords;
      return `${lead}c s.\n\\fIRecord ${record}\\fP\n${rule}.T&\n${fieldSpec}.\n`;
    };
    return {
      start: opening + (tuplesOnly ? 'c l;\n' : ''),
      beforeRow: (record) => (tuplesOnly ? rule : heading(record)),
      beforeCell: (column) => `${names[column]}\t`,
      afterCell: () => '\n',
      end,
      writeCell,
    };
  }
  const spec = table.columns.map(({ align }) => align[0]).join(border > 0 ? ' | ' : '');
  const headerCells = names.map((name) => `\\fI${name}\\fP`);
  const header = tuplesOnly ? '' : `${headerCells.join('\t')}\n_\n`;
  return {
    start: `${opening}${spec}.\n${header}`,
    beforeCell: () => '',
    afterCell: (column) => (column < names.length - 1 ? '\t' : '\n'),
    end,
    writeCell,
  };
}

export const troff: Format = { name: 'troff-ms', print: (job) => printLayout(job, troffLayout(job)) };
