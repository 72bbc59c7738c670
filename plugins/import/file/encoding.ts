import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Problem, quoted, type Example } from '../problem.ts';
import type { Bytes } from './bytes.ts';

const MARKS = { 'UTF-32LE': 'fffe0000', 'UTF-32BE': '0000feff', 'UTF-16LE': 'fffe', 'UTF-16BE': 'feff' };
const WESTERN = 'Windows-1252';
const UTF8_MARK = 'efbbbf';
const SAVE_AS_CSV = 'Save the sheet as CSV.';
const OTHER_FILES = [
  { start: '504b0304', kind: 'a workbook or a ZIP archive', hint: SAVE_AS_CSV },
  { start: 'd0cf11e0', kind: 'an Excel workbook', hint: SAVE_AS_CSV },
  { start: '1f8b', kind: 'compressed', hint: 'Pipe it in: gunzip -c FILE | tusq import - TABLE' },
];
const NAME_THE_ENCODING = 'Name its encoding, as in --encoding=windows-1252, windows-1250, windows-1251 or shift_jis.';

/** What other code pages look like when read as Windows-1252, and Western text does not. */
const NOT_WESTERN =
  /[\ufffd¤¦¨¬¯¸ƒˆ˜Ÿ]|[^\0-\x7f\xa0À-ÿ][À-ÿ][^\0-\x7f\xa0]{2}|[À-ÿ][^\0-\x7f\xa0À-ÿ]{3}|\p{L}[¡¢£¥©®±³¹¼½¾¿†‡‰][a-zß-öø-ÿ]|[¢£¥³¹¼¾][a-zß-öø-ÿ]{2}|[aeiou]¹/u;
/** A word of nothing but accented letters is foreign, unless other words mix them with plain ones. */
const ALL_ACCENTS = /[À-ÿ]{3}|(?<![a-z])[À-ÿ]{2}(?![a-z])/i;
const SOME_ACCENTS = /[a-z]{2}[À-ÿ]|[À-ÿ][a-z]{2}/i;
const UTF8_AS_LATIN1 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;
/** An accented capital or ß before closing punctuation is valid UTF-8 by chance. */
const BY_CHANCE = /[\xc4-\xdf][\x85\x92-\x94\xa0\xab\xae\xbb]|[\xe0-\xef][\x85\xa0][\x94\xbb]/g;

/** But for 32 of its bytes Windows-1252 is Latin-1, which Node decodes many times faster. */
function fromWestern(chunk: Buffer): string {
  const text = chunk.toString('latin1');
  return /[\x80-\x9f]/.test(text) ? iconv.decode(chunk, WESTERN) : text;
}

/** The chunks, cut so that no UTF-8 character is in two of them. */
async function* wholeCharacters(bytes: Bytes): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes.chunks()) {
    const joined = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    const tail = joined.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
    const cut = (tail[lead] ?? 0) < 0xc0 ? joined.length : joined.length - tail.length + lead;
    rest = joined.subarray(cut);
    yield joined.subarray(0, cut);
  }
  yield rest;
}

async function isAllUtf8(bytes: Bytes): Promise<boolean> {
  for await (const chunk of wholeCharacters(bytes)) if (!isUtf8(chunk)) return false;
  return true;
}

/** Any bytes decode as Windows-1252, so it is taken only for a file that then reads like Western text. */
async function requireWestern(bytes: Bytes, isMarkedUtf8: boolean): Promise<void> {
  let line = 1;
  let firstInvalid: number | undefined;
  let holdsUtf8 = isMarkedUtf8;
  let odd: Example | undefined;
  let allAccents: Example | undefined;
  let hasSomeAccents = false;
  for await (const chunk of wholeCharacters(bytes)) {
    const raw = chunk.toString('latin1');
    const lineAt = (text: string, at: number): number => line + text.slice(0, at).split('\n').length - 1;
    if (!isUtf8(chunk)) firstInvalid ??= lineAt(chunk.toString(), chunk.toString().indexOf('\ufffd'));
    holdsUtf8 ||= UTF8_AS_LATIN1.test(raw) && UTF8_AS_LATIN1.test(raw.replace(BY_CHANCE, ''));
    const text = fromWestern(chunk);
    const exampleAt = (at: number): Example | undefined =>
      at < 0 ? undefined : { line: lineAt(text, at), value: /^[^\s,;"]*/.exec(text.slice(at))![0] };
    if (/[\x80-\xbf]/.test(raw)) odd ??= exampleAt(text.search(NOT_WESTERN));
    hasSomeAccents ||= SOME_ACCENTS.test(text);
    if (!hasSomeAccents) allAccents ??= exampleAt(text.search(ALL_ACCENTS));
    for (let at = raw.indexOf('\n'); at >= 0; at = raw.indexOf('\n', at + 1)) line += 1;
  }
  if (!hasSomeAccents) odd ??= allAccents;
  if (holdsUtf8 && (isMarkedUtf8 || !odd)) {
    throw new Problem('this line is not valid UTF-8, though other text in the file is', {
      line: firstInvalid,
      hint: 'Mend the line or, if the file is not UTF-8 after all, name its encoding with --encoding.',
    });
  }
  if (!odd) return;
  throw new Problem(`the encoding is not UTF-8, and as Windows-1252 this reads ${quoted(odd.value)}`, {
    line: odd.line,
    hint: NAME_THE_ENCODING,
  });
}

/** Text in Latin letters has a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'UTF-16LE';
  return zerosAt(0) > head.length / 4 ? 'UTF-16BE' : undefined;
}

export async function detectEncoding(bytes: Bytes, named: string | undefined): Promise<string> {
  const first = await bytes.chunks().next();
  const head = first.done ? Buffer.alloc(0) : first.value.subarray(0, 1024);
  const start = head.toString('hex', 0, 4);
  const other = OTHER_FILES.find((file) => start.startsWith(file.start));
  if (other) throw new Problem(`the file is ${other.kind}, not text`, { hint: other.hint });
  if (named !== undefined) {
    if (iconv.encodingExists(named)) return named;
    throw new Problem(`unknown encoding ${quoted(named)}`, { hint: NAME_THE_ENCODING });
  }
  const wide = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark))?.[0] ?? unmarkedUtf16(head);
  if (wide) return wide;
  if (await isAllUtf8(bytes)) return 'UTF-8';
  await requireWestern(bytes, start.startsWith(UTF8_MARK));
  return WESTERN;
}

/** The text without its byte-order mark, in pieces. */
export async function* decode(bytes: Bytes, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of bytes.chunks()) yield encoding === WESTERN ? fromWestern(chunk) : decoder.write(chunk);
  yield decoder.end() ?? '';
}
