// The text of footers.

/** Joins the pieces that are there, leaving out those that are empty, `false` or `undefined`. */
export function joinPresent(separator: string, ...pieces: (string | false | undefined)[]): string {
  return pieces.filter(Boolean).join(separator);
}

/** Indented lines under a heading, or nothing if there are none. */
export function section(heading: string, lines: readonly string[], indent = '    '): string[] {
  if (lines.length === 0) return [];
  return [heading, ...lines.map((line) => indent + line)];
}

/** A table in a publication, or a publication of a table. */
export function publishedLine({ name, columns, filter }: Record<'name' | 'columns' | 'filter', string>): string {
  return joinPresent(' ', `"${name}"`, columns && `(${columns})`, filter && `WHERE ${filter}`);
}
