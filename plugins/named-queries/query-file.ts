import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { fail, hasCode, replaceFile } from 'tusq/kit';
import type { Entry } from './entry.ts';
import { withYamlEntry } from './yaml-entry.ts';

/** A larger file would stop the next start. */
const SIZE_LIMIT = 1 << 20;

/** The user's configuration file, as `\save` changes it. */
export interface QueryFile {
  /** The entry as it is written, unchecked. `undefined` if there is none. */
  read(name: string): unknown;
  write(name: string, entry: Entry): void;
}

type Content = { queries?: Record<string, unknown> | null } | null;

export async function openQueryFile(file: string): Promise<QueryFile> {
  if (/\.[cm]?js$/.test(file)) fail('it is code, so add the query to it by hand');
  const yaml = await import('yaml');
  return {
    read(name) {
      const content = yaml.parseDocument(readText(file), { merge: true }).toJS() as Content;
      const queries = content?.queries ?? {};
      return Object.hasOwn(queries, name) ? queries[name] : undefined;
    },
    write(name, entry) {
      const text = readText(file);
      const changed = file.endsWith('.json')
        ? withJsonEntry(text, name, entry)
        : withYamlEntry(yaml, text, name, entry);
      if (Buffer.byteLength(changed) > SIZE_LIMIT) fail('it would be larger than 1 MiB');
      // Replacing would get past a file that is read-only.
      if (fs.existsSync(file)) fs.accessSync(file, fs.constants.W_OK);
      else fs.mkdirSync(path.dirname(file), { recursive: true });
      replaceFile(file, Buffer.from(changed));
    },
  };
}

function readText(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : fail('it is not in UTF-8');
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return '';
    throw error;
  }
}

function withJsonEntry(text: string, name: string, entry: Entry): string {
  let content: Content;
  try {
    content = JSON.parse(text.trim() || '{}') as Content;
  } catch {
    return fail('it is not valid JSON');
  }
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? 2;
  const queries = { ...content?.queries, [name]: entry };
  return `${JSON.stringify({ ...content, queries }, undefined, indent)}\n`;
}
