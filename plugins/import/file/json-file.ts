import type { Options } from '../options.ts';
import { JsonCursor } from './json-cursor.ts';
import { isJsonGrid, jsonGrid } from './json-grid.ts';
import { JsonTable } from './json-table.ts';
import { findWrapping } from './json-wrapper.ts';
import type { TableFile, Target } from './table-file.ts';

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

export async function openJson(file: TextFile, options: Options, target: Target): Promise<TableFile> {
  const text = (): AsyncIterable<string> => file.text();
  if (await isJsonGrid(new JsonCursor(text()))) return jsonGrid(text, options, target.isKnown);
  const isLines = options.format ? options.format === 'jsonl' : LINES_EXTENSIONS.includes(file.extension);
  if (isLines || options.key !== undefined) return new JsonTable(text, options.key);
  const { key, warning } = await findWrapping(text, target);
  return new JsonTable(text, key, warning);
}
