// The words that people type at any prompt, without a backslash.
import type { Scanner } from '../../core/lexer/scanner.ts';

const BARE_WORD = /^(?:(help|quit|exit)\s*;?\s*$|\\q\s*$)/i;

export interface Reaction {
  readonly message?: string;
  /** The line is SQL all the same, as it may be in the middle of a statement. */
  readonly isSql?: boolean;
  readonly quits?: boolean;
}

const welcome = (program: string): string => `You are using ${program}, a shell for PostgreSQL.
Type:  \\h for help with SQL commands
       \\? for help with backslash commands
       \\g or a semicolon to run a statement
       \\copyright for the licence
       \\q to quit`;

export const isBareWord = (line: string): boolean => BARE_WORD.test(line);

export function reactionTo(line: string, { statement, quote }: Scanner, program: string): Reaction | undefined {
  const match = BARE_WORD.exec(line);
  if (!match) return undefined;
  const word = match[1]?.toLowerCase();
  if (word === 'help') {
    if (statement === '') return { message: welcome(program) };
    return { message: 'Use \\? for help or press control-C to clear the input buffer.', isSql: true };
  }
  if (quote) return { message: 'Use control-D to quit.', isSql: true };
  if (word === undefined) return undefined;
  return statement === '' ? { quits: true } : { message: 'Use \\q to quit.', isSql: true };
}
