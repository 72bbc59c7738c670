// What the loop will make of a text, worked out without running it.
import type { LineStart } from '../../core/api/index.ts';
import type { LexerContext } from '../../core/lexer/cursor.ts';
import { Scanner } from '../../core/lexer/scanner.ts';
import type { Quote } from '../../core/lexer/spans.ts';
import { countCopiesFromStdin } from '../../core/lexer/statements.ts';

export const END_OF_DATA = '\\.';

export const DATA_LINE: LineStart = { prompt: 'PROMPT3', number: 1, parentheses: 0 };

export interface Outline {
  /** One for each line, and one for the line that would follow. */
  readonly starts: readonly LineStart[];
  /** A statement or a command would run, or nothing would be left in the query buffer. */
  readonly isReady: boolean;
}

/** The state that the text is entered in. */
export interface Beginning {
  readonly scanner: Scanner;
  readonly statementLine: number;
  readonly lexing: LexerContext;
  readonly singleLine: boolean;
}

export function outline(lines: readonly string[], beginning: Beginning): Outline {
  const { lexing, singleLine } = beginning;
  const scanner = copyOf(beginning.scanner, lexing);
  const starts: LineStart[] = [];
  let number = beginning.statementLine;
  let dataBlocks = 0;
  let runs = false;

  function noteStart(): void {
    const { isEmpty, quote, parentheses } = scanner;
    const prompt = isEmpty ? 'PROMPT1' : 'PROMPT2';
    starts.push(dataBlocks > 0 ? DATA_LINE : { prompt, number, quote: quote && describeQuote(quote), parentheses });
  }

  function run(statement: string): void {
    dataBlocks += countCopiesFromStdin(statement, lexing.standardStrings);
    scanner.reset();
    runs = true;
    number = 1;
  }

  function scan(line: string): void {
    const { cursor } = scanner;
    scanner.startLine(line);
    let stop = scanner.scan();
    for (; stop === 'semicolon'; stop = scanner.scan()) run(scanner.statement);
    // Only the command knows what it does with the buffer. Most that follow SQL send it.
    if (stop === 'backslash') run(`${scanner.statement};${cursor.take(cursor.text.length)}`);
    else if (singleLine && scanner.isBalanced) run(scanner.statement);
    if (!scanner.isEmpty) number += 1;
  }

  for (const line of lines) {
    noteStart();
    if (dataBlocks > 0) dataBlocks -= line === END_OF_DATA ? 1 : 0;
    else if (line !== '' || scanner.quote) scan(line);
  }
  noteStart();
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
      // With this prefix a backslash is plain under any setting.
      return { kind: 'string', opening: "U&'" };
  }
}
