import type { Format, PrintJob } from 'tusq';
import { printLayout, rendered, type CellWriter, type Layout } from '../layout.ts';
import { footersOf, isExpanded, titleOf } from '../parts.ts';
import { escaping, isBlank } from './escaping.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '<br />\n',
};
const writeEntities = escaping(ENTITIES);

/** Leading spaces are kept, for the sake of query plans. */
const writeText: CellWriter = (out, bytes, start, end, column) => {
  for (; start < end && bytes[start] === 0x20; start += 1) out.write('&nbsp;');
  writeEntities(out, bytes, start, end, column);
};

const writeCell: CellWriter = (out, bytes, start, end, column) =>
  isBlank(bytes, start, end) ? out.write('&nbsp; ') : writeText(out, bytes, start, end, column);

function htmlLayout(job: PrintJob): Layout {
  const { table, options } = job;
  const text = (raw: string): string => rendered(job, writeText, raw);
  const expanded = isExpanded(job);
  const title = titleOf(job);
  const footers = footersOf(job, !expanded).map((footer) => `${text(footer)}<br />\n`);
  const opening =
    `<table border="${options.border}"${options.tableAttributes === undefined ? '' : ` ${options.tableAttributes}`}>\n` +
    (title === undefined ? '' : `  <caption>${text(title)}</caption>\n`);
  const end = `</table>\n${footers.length === 0 ? '' : `<p>${footers.join('')}</p>`}\n`;
  const names = table.columns.map(({ name }) => text(name));
  const openCell = (column: number): string => `    <td align="${table.columns[column]?.align}">`;

  if (expanded) {
    return {
      start: opening,
      beforeRow: (record) =>
        `\n  <tr><td colspan="2"${options.tuplesOnly ? '>&nbsp;' : ` align="center">Record ${record}`}</td></tr>\n`,
      beforeCell: (column) => `  <tr valign="top">\n    <th>${names[column]}</th>\n${openCell(column)}`,
      afterCell: () => '</td>\n  </tr>\n',
      end,
      writeCell,
    };
  }
  const header = `  <tr>\n${names.map((name) => `    <th align="center">${name}</th>\n`).join('')}  </tr>\n`;
  return {
    start: opening + (options.tuplesOnly ? '' : header),
    beforeCell: (column) => (column === 0 ? '  <tr valign="top">\n' : '') + openCell(column),
    afterCell: (column) => (column === names.length - 1 ? '</td>\n  </tr>\n' : '</td>\n'),
    end,
    writeCell,
  };
}

export const html: Format = {
  name: 'html',
  print: (job) => printLayout(job, htmlLayout(job)),
  status: (tag) => `<p>${tag.replace(/[&<>"]/g, (char) => ENTITIES[char]!)}</p>`,
};
