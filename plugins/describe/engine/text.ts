type Optional = string | false | undefined;

/** Joins the pieces that are there. */
export const phrase = (separator: string, ...pieces: Optional[]): string => pieces.filter(Boolean).join(separator);

/** Indented lines under a heading, or nothing if there are none. */
export const section = (heading: string, lines: readonly string[], indent = '    '): string[] =>
  lines.length === 0 ? [] : [heading, ...lines.map((line) => indent + line)];

/** A table in a publication, or a publication of a table. */
export const publishedLine = ({ name, columns, filter }: Record<'name' | 'columns' | 'filter', string>): string =>
  phrase(' ', `"${name}"`, columns && `(${columns})`, filter && `WHERE ${filter}`);
