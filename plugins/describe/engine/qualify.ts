/** Words that look like calls but are grammar, and so have no schema. */
const GRAMMAR = new Set(['any', 'array', 'coalesce']);

const QUOTED = /'[^']*'|"[^"]*"/;
const OPERATOR = /(?<=\s)(?<operator>[=<>!~|+]+)(?=\s)/;
const TYPE = /(?<=::)\w+/;
const CALL_OR_CATALOG = /(?<![.\w])(?:\w+(?=\()|pg_\w+(?![.\w]))/;
const PIECES = new RegExp([QUOTED, OPERATOR, TYPE, CALL_OR_CATALOG].map(({ source }) => source).join('|'), 'g');

/**
 * Puts `pg_catalog` before every catalog, function, type and operator in one of our own queries, so that nothing on
 * the user's search path can stand in for them. The path itself must stay, since it decides which names are shown.
 *
 * A query must put spaces around its operators and after its keywords, and expect all operators to bind alike, from
 * left to right. It must not use IN, LIKE, NULLIF, USING, IS DISTINCT FROM or `CASE x WHEN`, which hide an operator.
 */
export function qualify(sql: string): string {
  return sql.replace(PIECES, (piece: string, operator: string | undefined) => {
    if (operator) return `operator(pg_catalog.${operator})`;
    return /^['"]/.test(piece) || GRAMMAR.has(piece) ? piece : `pg_catalog.${piece}`;
  });
}
