import type { Cell, PrintJob } from 'tusq';
import { cellWriterFor, textCell } from './cells.ts';
import { DECLARATION, MAIN_NAMESPACE, Style } from './parts.ts';

const LONGEST_CELL = 32_767;
const PIECE_LENGTH = 128 * 1024;
const ROWS_MEASURED = 200;
const [NARROWEST, WIDEST] = [8, 60];
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
  '</sheetView></sheetViews>';

/** A, B, ..., Z, AA, and so on. */
function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** A date in too narrow a column shows as ####. */
async function columnWidths({ table }: PrintJob): Promise<string> {
  const sample: Cell[][] = [table.columns.map(({ name }) => name)];
  for await (const rows of table.rows.values()) {
    sample.push(rows.map((value) => value && value.slice(0, WIDEST)));
    if (sample.length > ROWS_MEASURED) break;
  }
  const columns = table.columns.map((_, index) => {
    const width = Math.max(NARROWEST, ...sample.map((row) => row[index]?.length ?? 0)) + 2;
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  return columns.length === 0 ? '' : `<cols>${columns.join('')}</cols>`;
}

/** The sheet's XML, in pieces. Text stands in its cell, since a table of shared strings would grow with the rows. */
export async function* sheetXml(job: PrintJob): AsyncGenerator<string> {
  const { table, options, fail } = job;
  const hasHeader = !options.tuplesOnly;
  const columns = table.columns.map(({ name, type }, index) => ({
    name,
    letters: columnLetters(index),
    write: cellWriterFor(type),
  }));
  const lastCell = `${columns.at(-1)?.letters ?? 'A'}${Math.max(1, table.rows.count + Number(hasHeader))}`;
  let xml = `${DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}"><dimension ref="A1:${lastCell}"/>`;
  if (hasHeader) xml += FROZEN_HEADER;
  xml += `${await columnWidths(job)}<sheetData>`;
  if (hasHeader) {
    const names = columns.map(({ name, letters }) => `<c r="${letters}1"${textCell(name, Style.header)}`);
    xml += `<row r="1">${names.join('')}</row>`;
  }

  let rowCount = 0;
  for await (const values of table.rows.values()) {
    rowCount += 1;
    const number = String(rowCount + Number(hasHeader));
    xml += `<row r="${number}">`;
    for (const [index, { name, letters, write }] of columns.entries()) {
      const value = values[index];
      if (typeof value !== 'string') continue;
      if (value.length > LONGEST_CELL) {
        fail(
          `row ${rowCount}, column "${name}": a cell holds ${LONGEST_CELL} characters, and this has ${value.length}`,
          {
            hint: 'Shorten it with left(), or write CSV.',
          },
        );
      }
      xml += `<c r="${letters}${number}"${write(value)}`;
    }
    xml += '</row>';
    if (xml.length < PIECE_LENGTH) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}
