import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { unmarkedUtf16 } from 'tusq/kit';
import { Question } from '../decide.ts';
import type { Options } from '../options.ts';
import { Problem, quoted, type Example } from '../problem.ts';
import type { Bytes } from './bytes.ts';
import { chooseCodePage, plausibleReadings, rankCodePages, WESTERN, type Detected } from './code-pages.ts';
import { linesOf } from './lines.ts';

const MARKS = { 'UTF-32LE': 'fffe0000', 'UTF-32BE': '0000feff', 'UTF-16LE': 'fffe', 'UTF-16BE': 'feff' };
const UTF8_MARK = 'efbbbf';
const NAME_THE_ENCODING = 'Name its encoding, as in --encoding=windows-1252, windows-1250, windows-1251 or shift_jis.';

/** Enough to tell a language by. */
const MOST_WORDS = 500;
/** No byte of a longer character is one of those that end a word here, in any encoding that is detected. */
const WORD = /[^\0-\x2f:;]+/g;
const LONGEST_WORD = 2000;
const NOT_ASCII = /[\x80-\xff]/;
const MIXED = 'mixed';
/** In UTF-8, a character of several bytes has one lead byte and then continuation bytes. */
const LAST_CHARACTER = /[\xc0-\xff][\x80-\xbf]*$/;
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
    // A character has at most four bytes, so one that is cut short starts among the last three.
    const unfinished = LAST_CHARACTER.exec(joined.toString('latin1', Math.max(0, joined.length - 3)))?.[0] ?? '';
    const cut = joined.length - unfinished.length;
    rest = joined.subarray(cut);
    yield joined.subarray(0, cut);
  }
  yield rest;
}

async function isAllUtf8(bytes: Bytes): Promise<boolean> {
  for await (const chunk of wholeCharacters(bytes)) if (!isUtf8(chunk)) return false;
  return true;
}

/** The lines that are not ASCII, with a character for each byte. */
async function* foreignLines(bytes: Bytes): AsyncGenerator<Example> {
  for await (const { first, texts } of linesOf(decode(bytes, 'latin1')))
    for (const [index, value] of texts.entries()) if (NOT_ASCII.test(value)) yield { value, line: first + index };
}

const isUtf8Text = (text: string): boolean => isUtf8(Buffer.from(text, 'latin1'));

async function detectCodePage(bytes: Bytes, isMarkedUtf8: boolean, mayGuess: boolean): Promise<Detected> {
  const firstLines = new Map<string, number>();
  let firstInvalid: number | undefined;
  for await (const { value, line } of foreignLines(bytes)) {
    if (!isUtf8Text(value)) firstInvalid ??= line;
    for (const word of value.match(WORD) ?? []) {
      const at = word.search(NOT_ASCII);
      // An even length leaves a run of two-byte characters whole.
      const part = word.length > LONGEST_WORD ? word.slice(at, at + LONGEST_WORD) : word;
      if (at >= 0 && !firstLines.has(part) && firstLines.size < MOST_WORDS) firstLines.set(part, line);
    }
    if (firstLines.size === MOST_WORDS && firstInvalid !== undefined) break;
  }

  const words = [...firstLines.keys()];
  const ranked = await rankCodePages(words.map((word) => Buffer.from(word, 'latin1')));
  const utf8Words = words.filter((word) => isUtf8Text(word) && UTF8_AS_LATIN1.test(word.replace(BY_CHANCE, '')));
  // In the Asian encodings, a few words are valid UTF-8 by chance.
  const isWestern = plausibleReadings(ranked).some(({ encoding }) => encoding === WESTERN);
  if (isMarkedUtf8 || utf8Words.length > (isWestern ? 0 : words.length / 4)) {
    const choice = { option: `--encoding=${MIXED}`, purpose: `to read what is not UTF-8 as ${WESTERN}` };
    throw new Question('this line is not valid UTF-8, though other text in the file is', firstInvalid, [choice]);
  }
  return chooseCodePage(ranked, [...firstLines.values()], mayGuess);
}

/** Files that several programs have written to are UTF-8 in places. */
function fromMixed(chunk: Buffer): string {
  return chunk.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Buffer.from(run, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : fromWestern(bytes);
  });
}

export async function detectEncoding(bytes: Bytes, { encoding, exact }: Options): Promise<Detected> {
  const head = bytes.head();
  const start = head.toString('hex', 0, 4);
  if (encoding !== undefined) {
    const named = encoding.toLowerCase();
    if (/^utf-?8$/.test(named) && (await isAllUtf8(bytes))) return { encoding: 'UTF-8' };
    if (named === MIXED || iconv.encodingExists(named)) return { encoding: named };
    throw new Problem(`unknown encoding ${quoted(encoding)}`, { hint: NAME_THE_ENCODING });
  }
  const wide = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark))?.[0] ?? unmarkedUtf16(head);
  if (wide) return { encoding: wide };
  if (await isAllUtf8(bytes)) return { encoding: 'UTF-8' };
  return detectCodePage(bytes, start.startsWith(UTF8_MARK), !exact);
}

/** The text without its byte-order mark, in pieces. */
export async function* decode(bytes: Bytes, encoding: string): AsyncGenerator<string> {
  if (encoding === MIXED) {
    let isFirst = true;
    for await (const chunk of wholeCharacters(bytes)) {
      yield isFirst ? fromMixed(chunk).replace(/^\ufeff/, '') : fromMixed(chunk);
      isFirst = false;
    }
    return;
  }
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of bytes.chunks()) yield encoding === WESTERN ? fromWestern(chunk) : decoder.write(chunk);
  yield decoder.end() ?? '';
}
