// What the loop will make of a text, worked out without running it.
import type { LexerContext } from '../lexer/cursor.ts';
import { Scanner } from '../lexer/scanner.ts';
import type { Quote } from '../lexer/spans.ts';
import { countCopiesFromStdin } from '../lexer/statements.ts';

export const END_OF_DATA = '\\.';

/** Where a line stands in its statement. */
export interface LineStart {
  /** `PROMPT3` marks COPY data, and the line that ends it. */
  readonly prompt: 'PROMPT1' | 'PROMPT2' | 'PROMPT3';
  readonly number: number;
  readonly quote?: Quote | undefined;
  readonly parentheses: number;
}

export const DATA_LINE: LineStart = { prompt: 'PROMPT3', number: 1, parentheses: 0 };

export interface Outline {
  /** One for each line, and one for the line that would follow. */
  readonly starts: readonly LineStart[];
  /** A statement or a command would run, or nothing would be left in the query buffer. */
  readonly isReady: boolean;
}

/** The state that the text is entered in. */
export interface Setting {
  readonly scanner: Scanner;
  readonly statementLine: number;
  readonly lexing: LexerContext;
  readonly singleLine: boolean;
}

export function outline(lines: readonly string[], setting: Setting): Outline {
  const { lexing, singleLine } = setting;
  const scanner = copyOf(setting.scanner, lexing);
  const starts: LineStart[] = [];
  let number = setting.statementLine;
  let dataBlocks = 0;
  let runs = false;

  function noteStart(): void {
    const { statement, quote, parentheses } = scanner;
    const prompt = statement === '' ? 'PROMPT1' : 'PROMPT2';
    starts.push(dataBlocks > 0 ? DATA_LINE : { prompt, number, quote: quote && { ...quote }, parentheses });
  }

  function run(statement: string): void {
    dataBlocks += countCopiesFromStdin(statement, lexing.standardStrings);
    scanner.reset();
    runs = true;
    number = 1;
  }

  function scan(line: string): void {
    const { cursor } = scanner;
    if (scanner.statement !== '') scanner.statement += '\n';
    cursor.start(line);
    let stop = scanner.scan();
    for (; stop === 'semicolon'; stop = scanner.scan()) run(scanner.statement);
    // Only the command knows what it does with the buffer. Most that follow SQL send it.
    if (stop === 'backslash') run(`${scanner.statement};${cursor.take(cursor.text.length)}`);
    else if (singleLine && !scanner.quote && scanner.parentheses === 0 && !scanner.insideRoutine)
      run(scanner.statement);
    if (scanner.statement !== '') number += 1;
  }

  for (const line of lines) {
    noteStart();
    if (dataBlocks > 0) dataBlocks -= line === END_OF_DATA ? 1 : 0;
    else if (line !== '' || scanner.quote) scan(line);
  }
  noteStart();
  return { starts, isReady: runs || scanner.statement === '' };
}

function copyOf(original: Scanner, lexing: LexerContext): Scanner {
  const scanner = new Scanner(lexing);
  scanner.statement = original.statement;
  scanner.quote = original.quote && { ...original.quote };
  scanner.restore(original.mark());
  return scanner;
}
