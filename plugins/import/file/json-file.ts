import type { Options } from '../options.ts';
import { JsonCursor } from './json-cursor.ts';
import { isJsonGrid, jsonGrid } from './json-grid.ts';
import { JsonTable } from './json-table.ts';
import { findWrappingKey } from './json-wrapper.ts';
import type { TableFile } from './table-file.ts';

const STARTS_AS_JSON = /^[\s\x1e]*((\[\s*)?\{\s*("|\}|$)|\[\s*(\]\s*)?$|\[\s*[\r\n]|\[\s*\[\s*["\d-])/;
const LINES_EXTENSIONS = ['.jsonl', '.ndjson'];

export interface TextFile {
  readonly extension: string;
  text(): AsyncIterable<string>;
}

export async function isJsonFile(file: TextFile, { format, key }: Options): Promise<boolean> {
  if (format !== undefined) return format === 'json' || format === 'jsonl';
  if (key !== undefined) return true;
  for await (const piece of file.text()) {
    if (piece.trim() === '') continue;
    const isNamedJson = [...LINES_EXTENSIONS, '.json'].includes(file.extension);
    if (isNamedJson && /^\s*[[{]/.test(piece)) return true;
    // JSON under a comment or in a fence is refused as JSON, and not loaded as CSV.
    return STARTS_AS_JSON.test(piece.replace(/^(\s*(\/\/|```).*)+/, ''));
  }
  return false;
}

/** `isKnown` tells the column names of an existing table. */
export async function openJson(
  file: TextFile,
  options: Options,
  isKnown: (name: string) => boolean,
): Promise<TableFile> {
  if (await isJsonGrid(new JsonCursor(file.text()))) return jsonGrid(() => file.text(), options, isKnown);
  const isLines = options.format ? options.format === 'jsonl' : LINES_EXTENSIONS.includes(file.extension);
  const key = options.key ?? (isLines ? undefined : await findWrappingKey(new JsonCursor(file.text()), isKnown));
  return new JsonTable(() => file.text(), key);
}
