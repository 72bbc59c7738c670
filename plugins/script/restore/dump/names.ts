// Parts of regular expressions, for names as pg_dump writes them.

export const NAME = String.raw`(?:(?:"[^"]*")+|[\w$\x80-\uffff]+)`;

/** Without its schema, a name's meaning would depend on the session. */
export const TABLE = String.raw`${NAME}\.${NAME}`;

export const COLUMNS = String.raw`\(${NAME}(?:, ${NAME})*\)`;
