// Where the formatter's white space is poor, because it knows only queries and built-in functions.
import { KEYWORDS } from '../screen/keywords.ts';
import type { Piece } from './pieces.ts';

/** In these, SELECT and UPDATE are privileges, which the formatter would take for clauses. */
const ABOUT_PRIVILEGES = /^(grant|revoke|alter default privileges)\b/i;
const ABOUT_POLICY = /^create policy\b/i;

const isAside = ({ kind }: Piece): boolean => kind === 'comment' || kind === 'command';
const endsStatement = ({ kind, text }: Piece): boolean => kind === 'command' || text === ';' || text === '\\;';

/** For each piece, the first three words of its statement, as far as they come before it. */
function openingsOf(pieces: readonly Piece[]): string[] {
  let words: string[] = [];
  return pieces.map((piece) => {
    const opening = words.join(' ');
    if (endsStatement(piece)) words = [];
    else if (!isAside(piece) && words.length < 3) words.push(piece.text);
    return opening;
  });
}

function isCall(name: Piece, bracket: Piece): boolean {
  if (bracket.text !== '(' || bracket.gap !== '') return false;
  return name.kind === 'quoted-identifier' || (name.kind === 'word' && !KEYWORDS.has(name.text.toLowerCase()));
}

function gapWithinLine(before: Piece, piece: Piece): string {
  return before.text === '(' || /^[),;]$/.test(piece.text) ? '' : ' ';
}

/** `gaps` is the formatter's white space before each piece. */
export function correctGaps(pieces: readonly Piece[], gaps: readonly string[]): string[] {
  const openings = openingsOf(pieces);
  return pieces.map((piece, index) => {
    const before = pieces[index - 1];
    const gap = gaps[index]!;
    if (!before || isAside(before) || isAside(piece)) return gap;
    if (gap === ' ' && isCall(before, piece)) return '';
    if (!gap.includes('\n')) return gap;

    const opening = openings[index]!;
    const namesCommand = ABOUT_POLICY.test(opening) && before.text.toLowerCase() === 'for';
    return namesCommand || ABOUT_PRIVILEGES.test(opening) ? gapWithinLine(before, piece) : gap;
  });
}
