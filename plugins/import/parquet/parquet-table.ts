import type { RowGroup } from 'hyparquet';
import { countOf } from 'tusq/kit';
import { optionWith, Question } from '../decide.ts';
import type { Bytes } from '../file/bytes.ts';
import { MAX_COLUMNS, tooManyColumns, type Row, type TableFile } from '../file/table-file.ts';
import { inColumn, Problem } from '../problem.ts';
import { chooseLoading, type ColumnLoading } from './columns.ts';
import { openCursor, type Cursor } from './cursor.ts';
import { damaged, decoding, openParquetFile, type ParquetFile } from './file.ts';
import { columnShapes, type Shape } from './shapes.ts';

/** Rows are handed on in batches of about this many characters. */
const BATCH_CHARACTERS = 64 * 1024;

interface LoadedColumn extends ColumnLoading {
  readonly position: number;
  readonly heading: string;
}

/** Whether Node has refused to make a string, which it does at about 500 million characters. */
const isTooLong = (error: unknown): boolean =>
  error instanceof Error && /^Invalid string length|^Cannot create a string longer/.test(error.message);

function openCursors(file: ParquetFile, group: RowGroup, columns: readonly LoadedColumn[]): Cursor[] {
  const cursors: Cursor[] = [];
  for (const { heading, leaves } of columns) {
    try {
      for (const leaf of leaves) cursors[leaf.index] = openCursor(file, group, leaf);
    } catch (error) {
      throw inColumn(error, heading);
    }
  }
  return cursors;
}

/** Reads the rows with one page of each column in memory, however large a row group is. */
async function* readRows(file: ParquetFile, columns: readonly LoadedColumn[]): AsyncGenerator<Row[]> {
  const { bytes, metadata } = file;
  const rowCount = countRows(file);
  const width = file.root.children.length;
  let rows: Row[] = [];
  let characters = 0;
  let line = 0;
  for (const group of metadata.row_groups) {
    const cursors = openCursors(file, group, columns);
    for (let remaining = Number(group.num_rows); remaining > 0; remaining -= 1) {
      line += 1;
      const cells = new Array<string | undefined>(width);
      for (const { position, heading, read } of columns) {
        try {
          cells[position] = read(cursors);
        } catch (error) {
          throw inColumn(isTooLong(error) ? new Problem('the value is too long') : error, heading, line);
        }
        characters += 1 + (cells[position]?.length ?? 0);
      }
      rows.push({ line, cells });
      characters += 1;
      if (characters < BATCH_CHARACTERS) continue;
      bytes.position = Math.floor((bytes.size * line) / rowCount);
      await bytes.pause();
      yield rows;
      rows = [];
      characters = 0;
    }
    if (cursors.some((cursor) => !cursor.isAtEnd)) throw damaged('a column has more values than there are rows');
  }
  yield rows;
}

/** Some writers leave the file's own count at 0, so the row groups are counted. */
function countRows({ metadata }: ParquetFile): number {
  return metadata.row_groups.reduce((count, { num_rows }) => count + Number(num_rows), 0);
}

export function openParquetTable(bytes: Bytes): TableFile {
  const file = openParquetFile(bytes);
  const headings = file.root.children.map(({ element }) => element.name ?? '');
  if (headings.length > MAX_COLUMNS) throw tooManyColumns();
  const shapeAt = decoding('its schema', () => columnShapes(file.root));
  const columns: LoadedColumn[] = [];
  const warnings: string[] = [];

  function shapeOrAsk(position: number): Shape {
    try {
      return shapeAt(position);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const ignoring = { option: optionWith('ignore', headings[position]!), purpose: 'to leave the column out' };
      throw new Question(error.message, undefined, [ignoring]);
    }
  }

  return {
    description: countOf(countRows(file), 'row'),
    warnings,
    headings,
    isJson: false,
    hasEmptyStrings: true,
    async selectColumn(position, awaited) {
      const heading = headings[position]!;
      const loading = await chooseLoading(file, heading, shapeOrAsk(position), awaited);
      columns.push({ ...loading, position, heading });
      if (loading.warning) warnings.push(loading.warning);
      return loading.type;
    },
    rows: () => readRows(file, columns),
  };
}
