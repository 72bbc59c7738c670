import type { Format, PrintJob } from 'tusq';
import { printLayout, rendered, type Layout } from '../layout.ts';
import { footersOf, isExpanded, lines, titleOf } from '../parts.ts';
import { escaping, isBlank } from './escaping.ts';

const FRAMES = [',frame="none",grid="none"', ',frame="none"', ',frame="all",grid="all"'];
const writeText = escaping({ '|': '\\|' });

function asciidocLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const expanded = isExpanded(job);
  const names = table.columns.map(({ name }) => rendered(job, writeText, name));
  const styles = table.columns.map(({ align }) => (align === 'right' ? '>l' : '<l'));
  const isLast = (column: number): boolean => column === names.length - 1;
  const hasHeader = !expanded && !options.tuplesOnly;
  const title = titleOf(job);
  const footers = footersOf(job, !expanded);
  return {
    start:
      `\n${title === undefined ? '' : `.${title}\n`}` +
      `[${hasHeader ? 'options="header",' : ''}cols="${expanded ? 'h,l' : styles.join()}"${FRAMES[options.border] ?? ''}]\n|====\n` +
      (hasHeader ? `${names.map((name) => `^l|${name}`).join(' ')}\n` : ''),
    beforeRow: (record) => (!expanded ? '' : options.tuplesOnly ? '2+|\n' : `2+^|Record ${record}\n`),
    beforeCell: (column) => (expanded ? `<l|${names[column]} ${styles[column]}|` : '|'),
    afterCell: (column) => (expanded || isLast(column) ? '\n' : ' '),
    end: `|====\n${footers.length === 0 ? '' : `\n....\n${lines(footers)}....\n`}`,
    writeCell(out, bytes, start, end, column) {
      if (!isBlank(bytes, start, end)) writeText(out, bytes, start, end, column);
      else if (expanded || !isLast(column)) out.write(' ');
    },
  };
}

export const asciidoc: Format = { name: 'asciidoc', print: (job) => printLayout(job, asciidocLayout(job)) };
