// The entry of a bundle of its own, with its libraries, which a start without a configuration file never loads.
import { createRequire } from 'node:module';
import path from 'node:path';
import { defaultLoaders, type Loader } from 'cosmiconfig';
import { fail, messageOf } from '../../core/errors.ts';
import { firstLineOf } from '../discovery/traces.ts';
import { isCode } from './files.ts';

type YamlError = { reason?: string; mark?: { line: number } };

const ENCODINGS_BY_MARK: Record<string, string | undefined> = { fffe: 'utf-16le', feff: 'utf-16be' };

/** How much of the text before a mistake V8 quotes in its message. */
const EXCERPT_LEAD = 10;

function decode(file: string, bytes: Buffer): string {
  const encoding = ENCODINGS_BY_MARK[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    // UTF-16 without its mark passes for UTF-8 that is full of zero bytes.
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below.
  }
  return fail(`${file}: the text is neither UTF-8 nor UTF-16 with a byte-order mark`, { hint: 'Save it as UTF-8.' });
}

/** Only cosmiconfig's loaders are used. Its explorer runs code from the working directory, and obeys `$import`. */
function loaderFor(file: string, loaders: Record<string, Loader>): Loader {
  return loaders[path.extname(file) || 'noExt']!;
}

/** Returns the content of a YAML or JSON file. */
export function parseData(file: string, bytes: Buffer): unknown {
  const text = decode(file, bytes);
  if (text.trim() === '') return undefined;
  try {
    return loaderFor(file, defaultLoaders)(file, text);
  } catch (error) {
    // The parsers' own messages quote the text around the mistake, which may be a password.
    if (path.extname(file) !== '.json') refuseYaml(file, error as YamlError);
    const line = text.slice(0, jsonErrorPosition(text)).split('\n').length;
    return fail(`${file}:${line}: not valid JSON`);
  }
}

/** Returns the content of a trusted file. A JavaScript file is run, and its content is its default export. */
export async function parse(file: string, bytes: Buffer): Promise<unknown> {
  if (!isCode(file)) return parseData(file, bytes);
  const text = decode(file, bytes);
  if (text.trim() === '') return undefined;
  // Running a module takes import(), which the bundled copy of cosmiconfig cannot use.
  const installed = createRequire(__filename)('cosmiconfig') as { defaultLoaders: typeof defaultLoaders };
  let content: unknown;
  try {
    content = await loaderFor(file, installed.defaultLoaders)(file, text);
  } catch (error) {
    fail(`${file}: ${firstLineOf(error)}`);
  }
  if (content === undefined) fail(`${file}: it has no default export`);
  return content;
}

/** The only error without a reason is the parser running out of stack. */
function refuseYaml(file: string, { reason = 'it is nested too deeply', mark }: YamlError): never {
  const withoutQuotedText = reason.replace(/ ["!].*|: .*/s, '');
  const place = mark ? `${file}:${mark.line + 1}` : file;
  return fail(`${place}: not valid YAML: ${withoutQuotedText}`);
}

/** V8's message gives the position, or else an excerpt around it. With neither, it is at the start or the end. */
function jsonErrorPosition(text: string): number {
  try {
    JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const excerpt = /, \.\.\."(.*)"\S* is not valid/s.exec(message)?.[1];
    if (excerpt) return text.indexOf(excerpt) + EXCERPT_LEAD;
    const position = / at position (\d+)/.exec(message)?.[1];
    if (position) return Number(position);
    if (message.startsWith('Unexpected token')) return 0;
  }
  return text.length;
}
