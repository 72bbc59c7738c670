import iconv from 'iconv-lite';
import { Question, type Choice } from '../decide.ts';
import { quoted } from '../problem.ts';
import { isGarbled, isSeldomWestern } from './spelling.ts';

// Chooses the legacy encoding that some words are in.

/** By the name that the detector and the decoder both know. An earlier one stands for a later that reads the same. */
const CODE_PAGES = [
  ...['windows-1252', 'windows-1250', 'windows-1251', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256'],
  ...['windows-1257', 'iso-8859-2', 'koi8-r', 'macroman', 'cp850', 'cp852', 'cp866', 'cp874'],
  ...['cp932', 'euc-jp', 'gb18030', 'big5', 'cp949'],
];
export const WESTERN = CODE_PAGES[0]!;

interface PageReading {
  readonly encoding: string;
  readonly words: readonly string[];
  /** The share of the words that no language would spell so. */
  readonly garbled: number;
  /** The detector's confidence, which means something only beside that of another reading. */
  readonly score: number;
}

/** How each encoding reads the words, the likeliest first. Those that cannot read them are left out. */
export async function rankCodePages(words: readonly Buffer[]): Promise<PageReading[]> {
  const { detectAll } = await import('jschardet');
  const sample = Buffer.concat(words.flatMap((word) => [Buffer.from(' '), word]).concat(Buffer.from(' ')));
  const scores = new Map<unknown, number>();
  for (const { encoding, confidence } of detectAll(sample, { minimumThreshold: 0, detectEncodings: CODE_PAGES })) {
    const codec = encoding !== null && iconv.encodingExists(encoding) ? iconv.getCodec(encoding) : undefined;
    if (!scores.has(codec)) scores.set(codec, confidence);
  }

  const readings = new Map<string, PageReading>();
  for (const encoding of CODE_PAGES) {
    const decoded = words.map((word) => iconv.decode(word, encoding));
    const text = decoded.join(' ');
    if (text.includes('\ufffd')) continue;
    const garbled = decoded.filter(isGarbled).length / words.length;
    const same = readings.get(text);
    const score = Math.max(same?.score ?? 0, scores.get(iconv.getCodec(encoding)) ?? 0);
    readings.set(text, { encoding: same?.encoding ?? encoding, words: decoded, garbled, score });
  }
  return [...readings.values()].sort((a, b) => a.garbled - b.garbled || b.score - a.score);
}

/** Real text has some odd words, such as product names. */
const TOLERATED_GARBLE = 0.05;
/** Most legacy files are Western, so another encoding has to be this much likelier to raise a doubt. */
const WESTERN_HEAD_START = 2.2;
/** Signs such as £ and ° are no language, so the detector knows nothing of them. */
const ACCENTED_LETTER = /[À-ÖØ-öø-ÿŠšŽžŒœŸ]/;
/** A reading is ruled out by one that is this much likelier. */
const CLEAR_LEAD = 1.4;
/** In fewer words than this, the detector's lead is chance. */
const FEWEST_WORDS = 8;
const MOST_RIVALS = 5;
const MOST_NAMED_IN_A_WARNING = 3;
const ANY_BYTES = { option: '--encoding=latin1', purpose: 'to take each byte for a character' };
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/gu;
/** Real East Asian text has Latin letters in names such as USB, which are mostly capitals. */
const LATIN_WORD = /[a-z]/;
/** Real East Asian text soon has this many different characters. */
const FEWEST_CHARACTERS = 8;

function isOrdinaryWestern({ words, score, garbled }: PageReading, best: PageReading): boolean {
  const isOddlySpelled = words.filter(isSeldomWestern).length > words.length * TOLERATED_GARBLE;
  if (words.length < FEWEST_WORDS) return !isOddlySpelled;
  if (!ACCENTED_LETTER.test(words.join())) return garbled === 0;
  const hasHeadStart = !isOddlySpelled && garbled <= best.garbled;
  return score * (hasHeadStart ? WESTERN_HEAD_START : 1) >= best.score;
}

/** Text that was damaged on its way repeats a few runs of bytes, which East Asian code pages read as characters. */
function mayBeDamage({ words }: PageReading): boolean {
  const characters = new Set(words.join('').match(EAST_ASIAN));
  const withLatinLetters = words.filter((word) => LATIN_WORD.test(word));
  const standsAmongLatin = withLatinLetters.length >= words.length / 2;
  return characters.size > 0 && (characters.size < FEWEST_CHARACTERS || standsAmongLatin);
}

/** The readings that the words do not rule out, the likeliest first. */
export function plausibleReadings(readings: readonly PageReading[]): PageReading[] {
  const leastGarbled = readings[0]?.garbled ?? 0;
  const legible = readings.filter(({ garbled }) => garbled <= leastGarbled + TOLERATED_GARBLE);
  legible.sort((a, b) => b.score - a.score);
  // Some of the encodings read any bytes, so there always is one.
  const best = legible[0]!;
  const western = legible.find(({ encoding }) => encoding === WESTERN);
  if (western && isOrdinaryWestern(western, best)) return [western];
  const isTelling = best.words.length >= FEWEST_WORDS;
  const rivals = isTelling ? legible.filter(({ score }) => score * CLEAR_LEAD >= best.score) : legible;
  // One odd word is too little to rule out the commonest encoding.
  const oddWestern = readings.find(
    ({ encoding, words }) => encoding === WESTERN && words.filter(isGarbled).length <= 1,
  );
  const cleaner = legible.find(({ garbled }) => garbled < best.garbled);
  const left = [...rivals.slice(0, MOST_RIVALS), cleaner, oddWestern].filter((reading) => reading !== undefined);
  return [...new Set(left)];
}

/** Offers each reading by the word on which they differ most, which is at `shown`. */
function offer(readings: readonly PageReading[]): { choices: Choice[]; shown: number } {
  const spellings = readings[0]!.words.map((_, at) => new Set(readings.map(({ words }) => words[at])).size);
  const shown = spellings.indexOf(Math.max(...spellings));
  const choices = readings.map(({ encoding, words }) => ({
    option: `--encoding=${encoding}`,
    purpose: `for ${quoted(words[shown]!)}`,
  }));
  return { choices, shown };
}

export interface Detected {
  readonly encoding: string;
  /** Names the other readings of a file that has too few words to rule them out. */
  readonly warning?: string;
}

/** `lines` has the line of each word. */
export function chooseCodePage(ranked: readonly PageReading[], lines: readonly number[], mayGuess: boolean): Detected {
  const readings = plausibleReadings(ranked);
  const likeliest = readings[0]!;
  const ask = (doubt: string, ...further: Choice[]): never => {
    const { choices, shown } = offer(readings);
    throw new Question(`the file is not UTF-8${doubt}`, lines[shown], [...choices, ...further]);
  };
  if (!mayGuess) ask('');
  if (mayBeDamage(likeliest)) ask(', and its text may be damaged', ANY_BYTES);
  if (readings.length > 1) ask(', and more than one encoding fits it');

  const { encoding, words } = likeliest;
  const others = ranked.filter((other) => other !== likeliest && other.garbled === 0).slice(0, MOST_NAMED_IN_A_WARNING);
  if (words.length >= FEWEST_WORDS || others.length === 0) return { encoding };
  const { choices, shown } = offer([likeliest, ...others]);
  const advice = choices
    .filter(({ purpose }) => purpose !== choices[0]!.purpose)
    .map(({ option, purpose }) => `${option} ${purpose}`);
  return {
    encoding,
    warning: `read as ${encoding}, which gives ${quoted(words[shown]!)} (use ${advice.join(', or ')})`,
  };
}
