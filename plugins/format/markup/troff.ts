import type { Format, PrintJob } from 'tusq';
import { printLayout, rendered, type Layout } from '../layout.ts';
import { footersOf, isExpanded, lines, titleOf } from '../parts.ts';
import { escaping } from './escaping.ts';

const writeCell = escaping({ '\\': '\\(rs' });

function troffLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const { border, tuplesOnly } = options;
  const text = (raw: string): string => rendered(job, writeCell, raw);
  const names = table.columns.map(({ name }) => text(name));
  const title = titleOf(job);
  const opening = `${title === undefined ? '' : `.LP\n.DS C\n${text(title)}\n.DE\n`}.LP\n.TS\ncenter${border >= 2 ? ' box' : ''};\n`;
  const end = `.TE\n.DS L\n${lines(footersOf(job, !isExpanded(job)).map(text))}.DE\n`;

  if (isExpanded(job)) {
    const rule = border > 0 ? '_\n' : '';
    const heading = (record: number): string => {
      const resume = record === 1 ? '' : `${border >= 2 ? '_\n' : ''}.T&\n`;
      return `${resume}c s.\n\\fIRecord ${record}\\fP\n${rule}.T&\n${border === 1 ? 'c | l' : 'c l'}.\n`;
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
  return {
    start: `${opening}${spec}.\n${tuplesOnly ? '' : `${names.map((name) => `\\fI${name}\\fP`).join('\t')}\n_\n`}`,
    beforeCell: () => '',
    afterCell: (column) => (column < names.length - 1 ? '\t' : '\n'),
    end,
    writeCell,
  };
}

export const troff: Format = { name: 'troff-ms', print: (job) => printLayout(job, troffLayout(job)) };
