import type { SqlText } from 'tusq';
import type { CopyLine } from './parse.ts';

/** What the client must know of COPY's options. It is for the server to check them. */
export interface DataFormat {
  readonly format: 'text' | 'csv' | 'binary';
  readonly delimiter: string;
  readonly encoding: string | undefined;
}

export function dataFormatOf({ subject, options }: CopyLine, sql: SqlText): DataFormat {
  const all = [...sql.tokens(options)].filter(({ kind }) => kind !== 'space' && kind !== 'comment');
  const where = all.findIndex(({ text }) => text.toLowerCase() === 'where');
  const words = all
    .slice(0, where < 0 ? undefined : where)
    .map(({ text }) => text)
    .filter((text) => text.toLowerCase() !== 'as');
  const valueOf = (name: RegExp): string | undefined => {
    const at = words.findIndex((word) => name.test(word));
    return at < 0 ? undefined : words[at + 1]?.replace(/^[eE]?(['"])([^]*)\1$/, '$2');
  };
  const named =
    valueOf(/^format$/i) ?? words.find((word) => /^(csv|binary)$/i.test(word)) ?? /^binary/i.exec(subject)?.[0];
  const format = (['csv', 'binary'] as const).find((known) => known === named?.toLowerCase()) ?? 'text';
  const delimiter = valueOf(/^delimiters?$/i)?.replace('\\t', '\t') ?? (format === 'csv' ? ',' : '\t');
  return { format, delimiter, encoding: valueOf(/^encoding$/i) };
}

/** The options with the data's encoding added, in whichever of COPY's two syntaxes they use. */
export function declaringUtf8(options: string): string {
  const [lead = '', parenthesis] = /^\s*(?:with\b\s*)?(\()?/i.exec(options) ?? [];
  return `${lead}ENCODING 'UTF8'${parenthesis ? ',' : ''} ${options.slice(lead.length)}`;
}
