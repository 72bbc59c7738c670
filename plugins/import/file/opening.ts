import type { Options } from '../options.ts';
import type { Lines } from './lines.ts';

const SAMPLE_LINES = 250;
const SAMPLE_CHARACTERS = 4_000_000;
/** Excel's way for a file to name its delimiter. */
const SEP_LINE = /^"?sep=([^"])"?\1*\s*$/i;
/** Unlike `#1` or `#ff0000`, this starts no value. */
export const COMMENT = /^#(?:[\s#]|$)/;
/** In a sentence, a space follows these. */
const SEPARATORS = /[,;|\t](?! )/g;

export interface Start {
  /** The first line that can belong to the table. */
  readonly from: number;
  /** The lines above it were found to be comments. */
  readonly hasComments?: boolean;
  readonly declaredDelimiter?: string;
}

/**
 * Passes over a block of comments, however long, up to its last line, which may be the header. If its last lines are
 * separated alike, they may be a header and rows, so it stops at the first of them.
 */
async function afterComments(source: AsyncIterable<Lines>): Promise<number> {
  let start = 1;
  let previous = '';
  for await (const { first, texts } of source) {
    for (const [index, text] of texts.entries()) {
      if (text !== '' && !text.startsWith('#')) return start;
      const separators = text.match(SEPARATORS)?.join();
      const isLikePrevious = separators !== undefined && separators === previous.match(SEPARATORS)?.join();
      // `#id,name` may follow the block, but more lines like it are rows.
      const isInBlock = COMMENT.test(text) || (text !== '' && COMMENT.test(previous));
      if (isInBlock && !isLikePrevious) start = first + index;
      previous = text;
    }
  }
  return 1;
}

export async function findStart(lines: () => AsyncIterable<Lines>, options: Options): Promise<Start> {
  const [opening] = await sampleFrom(lines(), 1);
  const declaredDelimiter = options.exact ? undefined : SEP_LINE.exec(opening?.texts[0] ?? '')?.[1];
  if (options.header !== undefined) return { from: Number(options.header), declaredDelimiter };
  if (options.skip !== undefined) return { from: Number(options.skip) + 1, declaredDelimiter };
  if (declaredDelimiter !== undefined) return { from: 2, declaredDelimiter };
  if (options.exact || options.comment !== undefined) return { from: 1 };
  return { from: await afterComments(lines()), hasComments: true };
}

/** Enough lines, from `from` on, to tell the layout. */
export async function sampleFrom(source: AsyncIterable<Lines>, from: number): Promise<Lines[]> {
  const sample: Lines[] = [];
  let characters = 0;
  for await (const lines of source) {
    const reached = lines.first + lines.texts.length - from;
    if (reached <= 0) continue;
    const surplus = Math.max(0, reached - SAMPLE_LINES);
    sample.push({ ...lines, texts: lines.texts.slice(0, lines.texts.length - surplus) });
    for (const text of lines.texts) characters += text.length;
    if (reached >= SAMPLE_LINES || (reached > 1 && characters > SAMPLE_CHARACTERS)) break;
  }
  return sample;
}
