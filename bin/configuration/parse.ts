import { createRequire } from 'node:module';
import path from 'node:path';
import { defaultLoaders, type Loader } from 'cosmiconfig';
import { fail, messageOf } from '../../core/errors.ts';
import { firstLineOf } from '../../core/registry/faults.ts';
import { isCode } from './files.ts';

type YamlError = { reason?: string; mark?: { line: number } };
type Mistake = { line: number | undefined; problem: string };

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
  const load = loaderFor(file);
  let content: unknown;
  try {
    content = await load(file, text);
  } catch (error) {
    if (isCode(file)) fail(`${file}: ${firstLineOf(error)}`);
    // The parsers' own messages quote the text around the mistake, which may be a password.
    const { line, problem } = path.extname(file) === '.json' ? jsonMistake(text) : yamlMistake(error as YamlError);
    fail(`${file}${line ? `:${line}` : ''}: ${problem}`);
  }
  return content === undefined && isCode(file) ? fail(`${file}: it has no default export`) : content;
}

function loaderFor(file: string): Loader {
  // The bundled copy cannot import().
  const loaders: Record<string, Loader> = isCode(file)
    ? (createRequire(__filename)('cosmiconfig') as { defaultLoaders: typeof defaultLoaders }).defaultLoaders
    : defaultLoaders;
  return loaders[path.extname(file) || 'noExt']!;
}

function yamlMistake({ reason = 'it is nested too deeply', mark }: YamlError): Mistake {
  return { line: mark && mark.line + 1, problem: `not valid YAML: ${reason.replace(/ ["!].*|: .*/s, '')}` };
}

function jsonMistake(text: string): Mistake {
  return { line: text.slice(0, jsonErrorPosition(text)).split('\n').length, problem: 'not valid JSON' };
}

/** V8 gives the position, or else quotes the text from ten characters before it. */
function jsonErrorPosition(text: string): number {
  try {
    JSON.parse(text);
  } catch (error) {
    const [, position, excerpt] = / at position (\d+)|, \.\.\."(.*)"\S* is not valid/s.exec(messageOf(error)) ?? [];
    if (position) return Number(position);
    if (excerpt) return text.indexOf(excerpt) + 10;
    if (messageOf(error).startsWith('Unexpected token')) return 0;
  }
  return text.length;
}
