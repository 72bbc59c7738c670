// Predicts how the loop will split a text into statements and COPY data, without running any of it.
import type { LineStart } from '../../core/api/index.ts';
import type { LexerContext } from '../../core/lexer/cursor.ts';
import { Scanner } from '../../core/lexer/scanner.ts';
import type { Quote } from '../../core/lexer/spans.ts';
import { countCopiesFromStdin } from '../../core/lexer/statements.ts';
import type { Needs } from '../system/parts.ts';

export const END_OF_DATA = '\\.';

export const DATA_LINE: LineStart = { prompt: 'PROMPT3', number: 1, parentheses: 0 };

interface Outline {
  /** The state at the start of each line, and of the line that would follow. */
  readonly starts: readonly LineStart[];
  /** Whether a statement or a command would run, or the query buffer would be left empty. */
  readonly isReady: boolean;
}

/** The outline starts from the statement that the innermost loop has read so far. */
export function outline(context: Needs<'input' | 'lexing' | 'settings'>, lines: readonly string[]): Outline {
  const { loop } = context.input;
  // The lexer prints its warnings when the text runs, and must not print them now too.
  const lexing = { ...context.lexing, warn: () => {} };
  const scanner = copyOf(loop.scanner, lexing);
  const starts: LineStart[] = [];
  let number = loop.statementLine;
  let copiesAwaitingData = 0;
  let runs = false;

  function recordLineStart(): void {
    const { isEmpty, quote, parentheses } = scanner;
    const prompt = isEmpty ? 'PROMPT1' : 'PROMPT2';
    starts.push(
      copiesAwaitingData > 0 ? DATA_LINE : { prompt, number, quote: quote && describeQuote(quote), parentheses },
    );
  }

  function run(statement: string): void {
    copiesAwaitingData += countCopiesFromStdin(statement, lexing.standardStrings);
    scanner.reset();
    runs = true;
    number = 1;
  }

  function scan(line: string): void {
    const { cursor } = scanner;
    scanner.startLine(line);
    let stop = scanner.scan();
    for (; stop === 'semicolon'; stop = scanner.scan()) run(scanner.statement);
    // A backslash command is assumed to send the buffer, as most that follow SQL do.
    if (stop === 'backslash') run(`${scanner.statement};${cursor.take(cursor.text.length)}`);
    else if (context.settings.SINGLELINE && scanner.isBalanced) run(scanner.statement);
    if (!scanner.isEmpty) number += 1;
  }

  for (const line of lines) {
    recordLineStart();
    const isData = copiesAwaitingData > 0;
    if (isData && line === END_OF_DATA) copiesAwaitingData -= 1;
    if (!isData && (line !== '' || scanner.quote)) scan(line);
  }
  recordLineStart();
  return { starts, isReady: runs || scanner.isEmpty };
}

function copyOf(original: Scanner, lexing: LexerContext): Scanner {
  const scanner = new Scanner(lexing);
  scanner.statement = original.statement;
  scanner.quote = original.quote && { ...original.quote };
  scanner.restore(original.mark());
  return scanner;
}

function describeQuote(quote: Quote): LineStart['quote'] {
  switch (quote.kind) {
    case 'dollar':
      return { kind: 'dollar', opening: quote.tag };
    case 'comment':
      return { kind: 'comment', opening: '/* '.repeat(quote.depth) };
    case 'identifier':
      return { kind: 'identifier', opening: '"' };
    case 'escape-string':
      return { kind: 'string', opening: "E'" };
    case 'string':
      // After this prefix a backslash escapes no quote, whatever standard_conforming_strings says.
      return { kind: 'string', opening: "U&'" };
  }
}
