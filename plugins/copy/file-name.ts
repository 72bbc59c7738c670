import path from 'node:path';
import { fail } from 'tusq/kit';

// What the name of an exported file says about its content.

const FORMATS: Readonly<Record<string, string>> = {
  '.adoc': 'asciidoc',
  '.html': 'html',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.md': 'markdown',
  '.ndjson': 'jsonl',
  '.tex': 'latex',
  '.xlsx': 'xlsx',
};

const OTHER_FORMATS: Readonly<Record<string, string>> = {
  '.arrow': 'Arrow files',
  '.avro': 'Avro files',
  '.feather': 'Arrow files',
  '.ods': 'OpenDocument spreadsheets',
  '.orc': 'ORC files',
  '.parquet': 'Parquet files',
  '.pdf': 'PDF documents',
  '.sqlite': 'SQLite databases',
  '.xls': '.xls workbooks',
  '.xlsb': '.xlsb workbooks',
  '.xlsm': '.xlsm workbooks',
};

const OTHER_PACKERS: Readonly<Record<string, string>> = {
  '.7z': '7z',
  '.bz2': 'bzip2',
  '.lz4': 'lz4',
  '.tar': 'tar',
  '.tgz': 'tar',
  '.xz': 'xz',
  '.zip': 'zip',
  '.zst': 'zstd',
  '.zstd': 'zstd',
};

export interface FileName {
  /** In lower case, and before any `.gz`. */
  readonly extension: string;
  readonly isGzip: boolean;
}

export function readFileName(file: string): FileName {
  const name = file.toLowerCase();
  const isGzip = name.endsWith('.gz');
  const extension = path.extname(isGzip ? name.slice(0, -'.gz'.length) : name);
  const packer = OTHER_PACKERS[extension];
  if (packer) {
    fail(`${file}: ${packer} files cannot be written`, {
      hint: `End the name in .gz, or leave out --output and pipe the rows to ${packer}.`,
    });
  }
  return { extension, isGzip };
}

/** The format to write when none is asked for. */
export function formatNamedBy(extension: string): string {
  const other = OTHER_FORMATS[extension];
  if (other) fail(`${other} cannot be written`, { hint: 'End the name in .xlsx, .csv or .json, or give --format.' });
  return FORMATS[extension] ?? 'csv';
}
