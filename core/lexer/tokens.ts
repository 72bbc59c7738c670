import type { Token, TokenKind } from '../api/index.ts';
import * as spans from './spans.ts';

type Extent = [kind: TokenKind, end: number, unterminated?: boolean];

const QUOTE_KINDS = {
  string: 'string',
  'escape-string': 'string',
  dollar: 'string',
  identifier: 'quoted-identifier',
  comment: 'comment',
} as const;
const PUNCTUATION = /\\[;:]|::|[()[\],;.:]/y;
const OPERATOR = /(?:(?!--|\/\*)[-+*/<>=~!@#%^&|`?])+|[^]/y;
const EXPONENT_TAIL = /(?<=\de)[-+]\d+/iy;

/** All the tokens of a text, for whatever must understand SQL without running it. */
export function* tokenize(text: string, standardStrings: boolean): Generator<Token> {
  let inCommand = false;
  for (let start = 0; start < text.length;) {
    const argument: Extent | undefined = inCommand ? argumentAt(text, start) : undefined;
    const [kind, end, unterminated]: Extent = argument ?? sqlTokenAt(text, start, standardStrings);
    const token: Token = { kind, text: text.slice(start, end), start, ...(unterminated && { unterminated }) };
    inCommand = continuesCommand(token, inCommand);
    yield token;
    start = end;
  }
}

/** False for spaces and comments. */
export function isSignificant({ kind }: Token): boolean {
  return kind !== 'space' && kind !== 'comment';
}

/** Whether a backslash command's arguments may follow the token. `\\` and the end of the line go back to SQL. */
function continuesCommand({ kind, text }: Token, inCommand: boolean): boolean {
  if (kind === 'command') return text !== '\\\\';
  const isSpaceInLine = kind === 'space' && !text.includes('\n');
  return inCommand && (kind === 'argument' || isSpaceInLine);
}

function sqlTokenAt(text: string, at: number, standardStrings: boolean): Extent {
  const code = text.charCodeAt(at);
  if (spans.isSpace(code)) return ['space', spans.endOfSpace(text, at)];
  if (text.startsWith('--', at)) return ['comment', spans.endOfLine(text, at)];

  const opened = spans.openQuote(text, at);
  if (opened) {
    const end = spans.closeQuote(opened.quote, text, opened.body, standardStrings);
    return [QUOTE_KINDS[opened.quote.kind], end < 0 ? text.length : end, end < 0];
  }
  if (spans.startsWord(code)) return ['word', spans.endOfWord(text, at)];
  const digitFollows = spans.isDigit(text.charCodeAt(at + 1));
  if (code === spans.Char.dollar && digitFollows) return ['parameter', spans.endOfNumber(text, at + 1)];
  if (spans.isDigit(code) || (code === spans.Char.dot && digitFollows)) {
    const end = spans.endOfNumber(text, at);
    return ['number', endOfMatch(EXPONENT_TAIL, text, end) ?? end];
  }

  const reference = code === spans.Char.colon && spans.variableAt(text, at);
  if (reference) return ['variable', reference.end];
  const punctuation = endOfMatch(PUNCTUATION, text, at);
  if (punctuation) return ['punctuation', punctuation];
  if (text.startsWith('\\\\', at)) return ['command', at + 2];
  if (code === spans.Char.backslash) return ['command', spans.endOfCommandName(text, at + 1)];
  return ['operator', endOfMatch(OPERATOR, text, at)!];
}

function argumentAt(text: string, start: number): Extent | undefined {
  let mark: string | undefined;
  let at = start;
  for (; at < text.length && text[at] !== '\n'; at += 1) {
    const char = text[at]!;
    if (mark === "'" && char === '\\' && text[at + 1] !== '\n') at += 1;
    else if (mark) mark = char === mark ? undefined : mark;
    else if (`'"\``.includes(char)) mark = char;
    else if (char === '\\' || spans.isSpace(char.charCodeAt(0))) break;
  }
  return at === start ? undefined : ['argument', Math.min(at, text.length), mark !== undefined];
}

function endOfMatch(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
