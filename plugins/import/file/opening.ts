import type { Options } from '../options.ts';
import type { Dialect } from './dialect.ts';
import type { Lines } from './lines.ts';

const SAMPLE_LINES = 250;
const SAMPLE_CHARACTERS = 4_000_000;
/** Excel's way for a file to name its delimiter. */
const SEP_LINE = /^"?sep=([^"])"?\1*\s*$/i;
/** Unlike `#1` or `#ff0000`, this starts no value. */
export const COMMENT = /^#(?:[\s#]|$)/;
/** In a sentence, a space follows these. */
const SEPARATORS = /[,;|\t](?! )/g;

/** The first lines of a file, and what is known of how to read them. */
export interface Opening {
  /** The first line that can belong to the table. */
  readonly from: number;
  /** Enough lines, from there on, to tell the layout. */
  readonly sample: readonly Lines[];
  readonly comments: Dialect['comments'];
  /** No option says where the table starts, so comments at the top were passed over. */
  readonly skipsComments: boolean;
  readonly declaredDelimiter: string | undefined;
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

export async function readOpening(lines: () => AsyncIterable<Lines>, options: Options): Promise<Opening> {
  const { header, skip, exact, comment } = options;
  const [first] = await sampleFrom(lines(), 1);
  const declaredDelimiter = exact ? undefined : SEP_LINE.exec(first?.texts[0] ?? '')?.[1];
  const skipsComments = !exact && (header ?? skip ?? declaredDelimiter ?? comment) === undefined;
  const linesBefore = Number(skip ?? (declaredDelimiter ? 1 : 0));
  const from = skipsComments ? await afterComments(lines()) : Number(header ?? linesBefore + 1);
  const comments = comment === undefined ? undefined : { prefix: comment, headerLine: Number(header) };
  return { from, sample: await sampleFrom(lines(), from), comments, skipsComments, declaredDelimiter };
}

async function sampleFrom(source: AsyncIterable<Lines>, from: number): Promise<Lines[]> {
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
