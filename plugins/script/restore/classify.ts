// What a statement does is read from the statement itself. The comment that pg_dump puts above it is never trusted.
import { COLUMNS, NAME, TABLE } from './dump/names.ts';

export type Role =
  | 'rows'
  | 'triggers-off'
  | 'triggers-on'
  | 'index'
  | 'constraint'
  /** It says more of a table or an index, and no load or build depends on it. */
  | 'annotation'
  | 'begin'
  | 'commit'
  /** It changes the session in a way that the other connections would miss. */
  | 'unknown-setting'
  | 'other';

export interface Meaning {
  readonly role: Role;
  /** The tables that it works on, as they are written. */
  readonly tables: readonly string[];
}

const ALTER_TABLE = `ALTER TABLE (?:ONLY )?(${TABLE})\\s+`;

/** The first that matches counts. Its groups are the tables. */
const FORMS: readonly [Role, string][] = [
  ['rows', `INSERT INTO (${TABLE}) (?:${COLUMNS} )?(?:OVERRIDING SYSTEM VALUE )?(?:DEFAULT )?VALUES\\b`],
  ['rows', `COPY (${TABLE}) +(?:${COLUMNS} )?FROM stdin;`],
  ['triggers-off', `${ALTER_TABLE}DISABLE TRIGGER ALL;`],
  ['triggers-on', `${ALTER_TABLE}ENABLE TRIGGER ALL;`],
  ['index', `CREATE (?:UNIQUE )?INDEX ${NAME} ON (?:ONLY )?(${TABLE}) USING `],
  ['constraint', `${ALTER_TABLE}ADD CONSTRAINT ${NAME} FOREIGN KEY ${COLUMNS} REFERENCES (${TABLE})\\(`],
  ['constraint', `${ALTER_TABLE}ADD CONSTRAINT ${NAME} (?:PRIMARY KEY|UNIQUE|EXCLUDE|CHECK|NOT NULL) `],
  ['annotation', `${ALTER_TABLE}(?:CLUSTER ON|REPLICA IDENTITY USING INDEX) `],
  ['annotation', `ALTER INDEX ${TABLE} (?:ALTER COLUMN|DEPENDS ON EXTENSION) `],
  ['annotation', 'COMMENT ON (?:INDEX|CONSTRAINT) '],
  ['annotation', 'SELECT \\* FROM pg_catalog\\.pg_restore_\\w+_stats\\('],
  ['begin', '(?:BEGIN|START TRANSACTION)\\b'],
  ['commit', '(?:COMMIT|END);'],
  ['unknown-setting', '(?:SET|RESET|DISCARD|SELECT (?:pg_catalog\\.)?set_config)\\b'],
];
const PATTERNS = FORMS.map(([role, form]) => ({ role, pattern: new RegExp(`^${form}`, 'i') }));

export function classify(sql: string): Meaning {
  for (const { role, pattern } of PATTERNS) {
    const match = pattern.exec(sql);
    if (match) return { role, tables: match.slice(1) };
  }
  return { role: 'other', tables: [] };
}
