import type { SqlText } from 'tusq';
import { isSignificant } from 'tusq/kit';
import type { CopyLine } from './parse.ts';

/** What the client must know of COPY's options. It is for the server to check them. */
export interface DataFormat {
  readonly format: 'text' | 'csv' | 'binary';
  readonly delimiter: string;
  readonly encoding: string | undefined;
}

/** The words of the options, without the optional AS, and without a WHERE clause. */
function optionWords(options: string, sql: SqlText): string[] {
  const words: string[] = [];
  for (const token of sql.tokens(options)) {
    const keyword = token.text.toLowerCase();
    if (keyword === 'where') break;
    if (isSignificant(token) && keyword !== 'as') words.push(token.text);
  }
  return words;
}

/** The word after an option's name, without its quotes. */
function valueOf(words: readonly string[], name: RegExp): string | undefined {
  const at = words.findIndex((word) => name.test(word));
  if (at < 0) return undefined;
  return words[at + 1]?.replace(/^[eE]?(['"])([^]*)\1$/, '$2');
}

/** Today's syntax has `FORMAT csv`. Older ones have a bare CSV or BINARY, or BINARY before the table. */
function formatOf(words: readonly string[], subject: string): DataFormat['format'] {
  const bareKeyword = words.find((word) => /^(csv|binary)$/i.test(word));
  const beforeTable = /^binary/i.exec(subject)?.[0];
  const name = valueOf(words, /^format$/i) ?? bareKeyword ?? beforeTable;
  const format = name?.toLowerCase();
  return format === 'csv' || format === 'binary' ? format : 'text';
}

export function dataFormatOf({ subject, options }: CopyLine, sql: SqlText): DataFormat {
  const words = optionWords(options, sql);
  const format = formatOf(words, subject);
  const givenDelimiter = valueOf(words, /^delimiters?$/i)?.replace('\\t', '\t');
  const defaultDelimiter = format === 'csv' ? ',' : '\t';
  return { format, delimiter: givenDelimiter ?? defaultDelimiter, encoding: valueOf(words, /^encoding$/i) };
}

/** The options with the data's encoding added, in whichever of COPY's two syntaxes they use. */
export function withUtf8Encoding(options: string): string {
  const [lead = '', parenthesis] = /^\s*(?:with\b\s*)?(\()?/i.exec(options) ?? [];
  const comma = parenthesis ? ',' : '';
  return `${lead}ENCODING 'UTF8'${comma} ${options.slice(lead.length)}`;
}
