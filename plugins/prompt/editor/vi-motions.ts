import * as to from './positions.ts';

export interface Motion {
  /** `undefined` if there is nowhere to go. */
  move(text: string, at: number): number | undefined;
  /** An operator takes the character that the motion ends on as well. */
  readonly inclusive?: boolean;
}

/** Tells blanks from words. Small words also end where letters meet punctuation. */
type Classify = (character: string) => string;

export const bigWords: Classify = (character) => (to.isBlank(character) ? 'blank' : 'word');
export const smallWords: Classify = (character) =>
  /[^\s\p{L}\p{N}_]/u.test(character) ? 'punctuation' : bigWords(character);

function sameClass(classify: Classify, text: string, at: number): to.CharacterTest {
  const wanted = classify(String.fromCodePoint(text.codePointAt(at) ?? 0x20));
  return (character) => classify(character) === wanted;
}

/** The word, or the run of blanks, that holds `at`. */
export function wordAround(classify: Classify, text: string, at: number): [start: number, end: number] {
  const test = sameClass(classify, text, at);
  return [to.skipBackward(text, at, test), to.skipForward(text, at, test)];
}

const nextWord = (classify: Classify): Motion => ({
  move: (text, at) => to.skipForward(text, wordAround(classify, text, at)[1], to.isBlank),
});

const previousWord = (classify: Classify): Motion => ({
  move(text, at) {
    const wordEnd = to.skipBackward(text, at, to.isBlank);
    const [start] = wordAround(classify, text, to.previousCharacter(text, wordEnd));
    return start;
  },
});

const endOfWord = (classify: Classify): Motion => ({
  inclusive: true,
  move(text, at) {
    const start = to.skipForward(text, to.nextCharacter(text, at), to.isBlank);
    return to.previousCharacter(text, wordAround(classify, text, start)[1]);
  },
});

export const firstNonBlank: to.Move = (text, at) =>
  to.skipForward(text, to.lineStart(text, at), (character) => character === ' ' || character === '\t');

const PARTNERS = new Map(Object.entries({ '(': ')', ')': '(', '[': ']', ']': '[', '{': '}', '}': '{' }));

/** The partner of the next bracket in the line. */
function matchingBracket(text: string, from: number): number | undefined {
  const start = to.skipForward(text, from, (character) => character !== '\n' && !PARTNERS.has(character));
  const bracket = text.charAt(start);
  const partner = PARTNERS.get(bracket);
  if (partner === undefined) return undefined;
  const step = '([{'.includes(bracket) ? 1 : -1;
  let depth = 0;
  for (let at = start; at >= 0 && at < text.length; at += step) {
    if (text[at] === bracket) depth += 1;
    if (text[at] === partner) depth -= 1;
    if (depth === 0) return at;
  }
  return undefined;
}

const right: Motion = { move: (text, at) => Math.min(to.lineEnd(text, at), to.nextCharacter(text, at)) };

export const MOTIONS: Readonly<Record<string, Motion>> = {
  h: { move: (text, at) => Math.max(to.lineStart(text, at), to.previousCharacter(text, at)) },
  l: right,
  ' ': right,
  0: { move: to.lineStart },
  '|': { move: to.lineStart },
  '^': { move: firstNonBlank },
  $: { move: to.lineEnd },
  w: nextWord(smallWords),
  W: nextWord(bigWords),
  b: previousWord(smallWords),
  B: previousWord(bigWords),
  e: endOfWord(smallWords),
  E: endOfWord(bigWords),
  '%': { move: matchingBracket, inclusive: true },
};

/** `f`, `F`, `t` or `T`. When `isRepeat`, `t` and `T` pass the character that they stopped beside. */
export function findMotion(command: string, character: string, isRepeat: boolean): Motion {
  const isForward = command === 'f' || command === 't';
  const stopsShort = command === 't' || command === 'T';
  const gap = stopsShort && isRepeat ? 2 : 1;
  return {
    inclusive: isForward,
    move(text, at) {
      const found = isForward ? text.indexOf(character, at + gap) : text.lastIndexOf(character, at - gap);
      if (found < to.lineStart(text, at) || found >= to.lineEnd(text, at)) return undefined;
      if (!stopsShort) return found;
      return isForward ? to.previousCharacter(text, found) : to.nextCharacter(text, found);
    },
  };
}
