// A bundle of its own, with its libraries: quick for a start that has a file to read, and free for one that has none.
import type { Settings } from './empty.ts';
import { parse } from './parse.ts';
import { validate } from './schema.ts';

export async function readSettings(file: string, bytes: Buffer): Promise<Settings> {
  return validate(file, await parse(file, bytes));
}
