import fs from 'node:fs';
import path from 'node:path';

/** One of tusq's own files, or `undefined` if it is missing or damaged. */
export function readJson<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Content;
  } catch {
    return undefined;
  }
}

/** A shell that starts meanwhile sees the old file or the new. */
export function writeJson(file: string, content: unknown): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify(content));
  fs.renameSync(`${file}.${process.pid}`, file);
}
