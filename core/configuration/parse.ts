import fs from 'node:fs';
import path from 'node:path';
import { defaultLoaders } from 'cosmiconfig';
import { fail } from '../errors.ts';
import { firstLineOf } from '../registry/faults.ts';
import { explain } from '../system/explain.ts';
import { isCode } from './files.ts';

const SIZE_LIMIT = 1 << 20;

export function readBytes(file: string): Buffer {
  const stats = fs.statSync(file);
  if (!stats.isFile()) fail(`${file}: not a regular file`);
  if (stats.size > SIZE_LIMIT) fail(`${file}: a configuration file may hold at most 1 MiB`);
  try {
    return fs.readFileSync(file);
  } catch (error) {
    return fail(`${file}: ${explain(error)}`);
  }
}

function decode(file: string, bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below.
  }
  return fail(`${file}: the text is neither UTF-8 nor UTF-16 with a byte-order mark`, { hint: 'Save it as UTF-8.' });
}

/**
 * The content of a file, which is run if it is code. Only cosmiconfig's loaders are used: merely creating its explorer
 * runs `.config/config.js` in the working directory, and its `$import` would let a data file run code.
 */
export async function parse(file: string, bytes: Buffer): Promise<unknown> {
  const text = decode(file, bytes);
  if (text.trim() === '') return undefined;
  const load = defaultLoaders[(path.extname(file) || 'noExt') as keyof typeof defaultLoaders];
  try {
    return (await load(file, text)) as unknown;
  } catch (error) {
    return fail(isCode(file) ? `${file}: ${firstLineOf(error)}` : describeSyntaxError(file, text, error as Error));
  }
}

/** The parsers' own messages quote the text around the mistake, which may be a password. */
function describeSyntaxError(
  file: string,
  text: string,
  error: Error & { reason?: string; mark?: { line: number } },
): string {
  if (path.extname(file) !== '.json') {
    const reason = error.reason?.replace(/ (["!]).*|: .*/s, '') ?? 'it is nested too deeply';
    return `${file}${error.mark ? `:${error.mark.line + 1}` : ''}: not valid YAML: ${reason}`;
  }
  const position = / at position (\d+)/.exec(error.message)?.[1];
  return `${file}${position ? `:${text.slice(0, Number(position)).split('\n').length}` : ''}: not valid JSON`;
}
