import type { Shell } from 'tusq';
import { quoteName, type Table } from '../table.ts';
import type { ConflictKey } from './conflict-key.ts';
import { copyStatement, KEYS_OF_THE_FILE, type Counts, type Writer } from './writer.ts';

// --on-conflict copies the rows into a temporary table, updates those that the table has, and inserts the rest.
// INSERT ... ON CONFLICT would use up a sequence's numbers for rows that are there already, need values for all NOT NULL
// columns of a row that is only updated, and refuse deferrable keys. Nor can it count on a partitioned table.

const STAGING = 'pg_temp.tusq_import';
const SEEN_KEYS = 'pg_temp.tusq_import_keys';
const ROW_NUMBER = '"tusq row number"';

export interface Merge {
  readonly table: Table;
  /** The names of the columns that the file has. */
  readonly columns: readonly string[];
  readonly key: ConflictKey;
  readonly updates: boolean;
  /** The file comes in several calls of `write`. */
  readonly isInBatches: boolean;
}

/** The SQL of a merge. In it, `stored` is a row of the table and `staged` one of the file. */
class MergeStatements {
  readonly columns: readonly string[];
  private readonly merge: Merge;
  private readonly keyColumns: readonly string[];
  private readonly updatedColumns: readonly string[];
  /** A key holds within a table or among its partitions, but not among the children that inherit from it. */
  private readonly stored: string;

  constructor(merge: Merge, quote: (name: string) => string) {
    const { table, columns, key } = merge;
    const fixed = table.columns!.filter(({ isAlwaysIdentity }) => isAlwaysIdentity).map(({ name }) => name);
    this.merge = merge;
    this.columns = columns.map(quote);
    this.keyColumns = key.columns.map(quote);
    this.updatedColumns = columns.filter((name) => !key.columns.includes(name) && !fixed.includes(name)).map(quote);
    this.stored = `${table.kind === 'p' ? '' : 'ONLY '}${table.name} AS stored`;
  }

  get setUp(): string[] {
    const statements = [
      this.createLike(STAGING, this.columns),
      `ALTER TABLE ${STAGING} ADD ${ROW_NUMBER} bigint GENERATED ALWAYS AS IDENTITY (CACHE 1000)`,
    ];
    // Two rows with one key would change the same row, and nothing tells which of them is right.
    if (this.remembersKeys) statements.push(this.createLike(SEEN_KEYS, this.keyColumns), this.indexKeys(SEEN_KEYS));
    else if (this.merge.updates) statements.push(this.indexKeys(STAGING));
    return statements;
  }

  get tearDown(): string {
    return `DROP TABLE ${this.remembersKeys ? `${STAGING}, ${SEEN_KEYS}` : STAGING}`;
  }

  get prepare(): string[] {
    const keys = this.keyColumns.join(', ');
    const remember = `INSERT INTO ${SEEN_KEYS} SELECT ${keys} FROM ${STAGING}`;
    return [`ANALYZE ${STAGING} (${keys})`, ...(this.remembersKeys ? [remember] : [])];
  }

  /**
   * Selects the counts of changed, new and added rows; a trigger can drop a new one. It is one statement, so that
   * changed and added rows can refer to each other.
   */
  get apply(): string {
    const changed = this.update ? `${this.update} RETURNING 1` : 'SELECT WHERE false';
    const insert = `INSERT INTO ${this.merge.table.name} (${this.columns.join(', ')}) OVERRIDING SYSTEM VALUE TABLE tusq_new`;
    const counts = ['tusq_changed', 'tusq_new', 'tusq_added'].map(
      (name) => `(SELECT pg_catalog.count(*) FROM ${name})`,
    );
    return `WITH tusq_changed AS (${changed}), tusq_new AS (${this.newRows}), tusq_added AS (${insert} RETURNING 1)
      SELECT ${counts.join(', ')}`;
  }

  private get update(): string | undefined {
    const { updatedColumns } = this;
    if (!this.merge.updates || updatedColumns.length === 0) return undefined;
    const assignments = updatedColumns.map((name) => `${name} = staged.${name}`).join(', ');
    const valuesOf = (row: string): string =>
      `ROW(${updatedColumns.map((name) => `${row}.${name}`).join(', ')})::record`;
    // *<> compares the stored bytes, so it works for types that have no equality, such as json and point.
    const differs = `${valuesOf('stored')} OPERATOR(pg_catalog.*<>) ${valuesOf('staged')}`;
    return `UPDATE ${this.stored} SET ${assignments} FROM ${STAGING} AS staged WHERE ${this.keysMatch} AND ${differs}`;
  }

  private get newRows(): string {
    const rows = this.merge.updates ? STAGING : this.firstRowOfEachKey;
    return `SELECT ${this.columns.join(', ')} FROM ${rows} AS staged
      WHERE NOT EXISTS (SELECT FROM ${this.stored} WHERE ${this.keysMatch})
      ORDER BY ${ROW_NUMBER}`;
  }

  private get remembersKeys(): boolean {
    return this.merge.updates && this.merge.isInBatches;
  }

  private get keysMatch(): string {
    // Arrays are equal if their nulls are in the same places. IS NOT DISTINCT FROM would compare every pair of rows.
    const wrap = (value: string): string => (this.merge.key.matchesNulls ? `ARRAY[${value}]` : value);
    return this.keyColumns.map((name) => `${wrap(`stored.${name}`)} = ${wrap(`staged.${name}`)}`).join(' AND ');
  }

  private get firstRowOfEachKey(): string {
    const { keyColumns } = this;
    const hasNull = `pg_catalog.num_nulls(${keyColumns.join(', ')}) > 0`;
    const setsNullsApart = this.merge.key.matchesNulls ? [] : [`CASE WHEN ${hasNull} THEN ${ROW_NUMBER} END`];
    const group = [...keyColumns, ...setsNullsApart].join(', ');
    return `(SELECT DISTINCT ON (${group}) * FROM ${STAGING} ORDER BY ${group}, ${ROW_NUMBER})`;
  }

  private createLike(name: string, columns: readonly string[]): string {
    return `CREATE TEMPORARY TABLE ${name} AS SELECT ${columns.join(', ')} FROM ${this.merge.table.name} WITH NO DATA`;
  }

  private indexKeys(name: string): string {
    const nulls = this.merge.key.matchesNulls ? ' NULLS NOT DISTINCT' : '';
    return `CREATE UNIQUE INDEX ${KEYS_OF_THE_FILE} ON ${name} (${this.keyColumns.join(', ')})${nulls}`;
  }
}

/** A writer that adds the rows whose keys are new, and updates or skips the others. */
export async function merger(shell: Shell, merge: Merge): Promise<Writer> {
  const { database } = shell;
  const statements = new MergeStatements(merge, (name) => quoteName(shell, name));
  for (const statement of statements.setUp) await database.query(statement);

  return {
    async write(data): Promise<Counts> {
      const staged = await database.copyFrom(copyStatement(STAGING, statements.columns), data);
      for (const statement of statements.prepare) await database.query(statement);
      const { rows } = await database.query(statements.apply);
      const [changed = 0, newRows = 0, added = 0] = rows[0]!.map(Number);
      await database.query(`TRUNCATE ${STAGING}`);
      return { added, changed, skipped: staged - newRows - changed };
    },
    close: async () => void (await database.query(statements.tearDown)),
  };
}
