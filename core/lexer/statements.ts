import { tokenize } from './tokens.ts';

// What the shell must know of a statement before the server does.

const CONTROLS_TRANSACTION = /^(abort|begin|start|commit|end|rollback|prepare transaction) /;
const REFUSED_IN_TRANSACTION = new RegExp(
  `^(${[
    'vacuum ',
    'cluster $',
    '(create|drop) (database|tablespace) ',
    'create (unique )?index concurrently ',
    'drop index concurrently ',
    'alter system ',
    'reindex (database|system|(index|table) concurrently) ',
    'discard all ',
  ].join('|')})`,
);

/** Up to `count` words from the start, in lower case, each followed by a space. */
function leadingWords(sql: string, count: number): string {
  let words = '';
  for (const { kind, text } of tokenize(sql, true)) {
    if (kind === 'space' || kind === 'comment') continue;
    if (kind !== 'word' || count-- === 0) break;
    words += `${text.toLowerCase()} `;
  }
  return words;
}

/** Whether a transaction is begun for it when AUTOCOMMIT is off. */
export function wantsTransaction(sql: string): boolean {
  const words = leadingWords(sql, 4);
  return !CONTROLS_TRANSACTION.test(words) && !REFUSED_IN_TRANSACTION.test(words);
}

/** The number of `COPY ... FROM STDIN` statements in a query string. */
export function countCopiesFromStdin(sql: string, standardStrings: boolean): number {
  if (!/std(in|out)/i.test(sql)) return 0;
  let count = 0;
  let depth = 0;
  let state: 'start' | 'copy' | 'from' | 'other' = 'start';
  for (const { kind, text } of tokenize(sql, standardStrings)) {
    if (kind === 'punctuation') {
      if (text === '(') depth += 1;
      else if (text === ')') depth = Math.max(0, depth - 1);
      else if (text === ';' && depth === 0) state = 'start';
    } else if (kind !== 'space' && kind !== 'comment' && depth === 0 && state !== 'other') {
      const word = kind === 'word' ? text.toLowerCase() : '';
      if (state === 'from' && (word === 'stdin' || word === 'stdout')) count += 1;
      if (state === 'start') state = word === 'copy' ? 'copy' : 'other';
      else if (state === 'from' || word === 'to') state = 'other';
      else if (word === 'from') state = 'from';
    }
  }
  return count;
}
