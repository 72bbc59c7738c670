// `help`, `quit` and `exit`, which work at the prompt without a backslash.

/** `\q` is listed because it is no command inside a quote, where the user needs another way out. */
type BareWord = 'help' | 'quit' | '\\q';

export const helpText = (program: string): string => `You are using ${program}, a shell for PostgreSQL.
Type:  \\h for help with SQL commands
       \\? for help with backslash commands
       \\g or a semicolon to run a statement
       \\copyright for the licence
       \\q to quit`;

/** Returns the bare word that a line consists of, if any. */
export function bareWord(line: string): BareWord | undefined {
  if (/^help\s*;?\s*$/i.test(line)) return 'help';
  if (/^(quit|exit)\s*;?\s*$/i.test(line)) return 'quit';
  return /^\\q\s*$/i.test(line) ? '\\q' : undefined;
}

/** In the middle of a statement a bare word is SQL. Returns advice for a user who meant it as a command. */
export function adviceInStatement(word: BareWord, isInQuote: boolean): string {
  if (word === 'help') return 'Use \\? for help or press control-C to clear the input buffer.\n';
  if (isInQuote) return 'Use control-D to quit.\n';
  return word === 'quit' ? 'Use \\q to quit.\n' : '';
}
