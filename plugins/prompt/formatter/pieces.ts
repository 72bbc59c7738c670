// A text as the pieces whose spacing may change, each with a stand-in that the formatter is sure to understand.
import type { Token, TokenKind } from 'tusq';

export interface Piece {
  readonly kind: TokenKind;
  readonly text: string;
  /** The white space before it. */
  readonly gap: string;
}

/** The server reads `x=-1` as `x = -1`, but `x@-1` as a use of the operator `@-`. */
const OPERATOR_AND_SIGN = /^[*/<>=]+[-+]$/;

/** A backslash command and its arguments are one piece, since the spaces between them are the command's business. */
export function piecesOf(tokens: Iterable<Token>): Piece[] {
  const pieces: Piece[] = [];
  let gap = '';
  for (const { kind, text } of tokens) {
    if (kind === 'space') {
      gap += text;
      continue;
    }
    if (kind === 'operator' && OPERATOR_AND_SIGN.test(text)) {
      pieces.push({ kind, text: text.slice(0, -1), gap }, { kind, text: text.slice(-1), gap: ' ' });
      gap = '';
      continue;
    }
    const command = kind === 'argument' ? pieces.pop() : undefined;
    pieces.push(command ? { ...command, text: command.text + gap + text } : { kind, text, gap });
    gap = '';
  }
  return pieces;
}

/** It has no white space, save the end of a line comment, and is about as wide as the piece. */
export function standIn({ kind, text }: Piece): string {
  const filler = 'x'.repeat(Math.max(1, text.length - 2));
  switch (kind) {
    case 'string':
      return `'${filler}'`;
    case 'quoted-identifier':
    case 'variable':
    case 'parameter':
      return `"${filler}"`;
    case 'number':
      return '1'.repeat(text.length);
    case 'command':
      return '--x\n';
    case 'comment':
      return text.startsWith('--') ? '--x\n' : `/*${filler}*/`;
    case 'operator':
      return /^[-+*/<>=]$/.test(text) ? text : '<>';
    case 'word':
      return /^\w+$/.test(text) ? text : filler;
    default:
      return text.replace('\\', '');
  }
}
