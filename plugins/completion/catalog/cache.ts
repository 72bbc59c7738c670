import type { Cell, ConnectionInfo, Database } from 'tusq';

export type Rows = readonly Cell[][];

/** Nothing tells a session of another's DDL, so what was read is trusted only for this long. */
const LIFETIME_MILLISECONDS = 5000;

/** The catalog's answers, by the text of their queries. */
export class Cache {
  private readonly answers = new Map<string, { rows: Rows; readAt: number }>();
  private connection: ConnectionInfo | undefined;
  private commandCount = 0;

  /** Drops what may be out of date. Even a SELECT can run DDL or change the search path, so any statement counts. */
  expire(database: Database): void {
    const isUnchanged = database.connection === this.connection && database.commandCount === this.commandCount;
    if (!isUnchanged) this.answers.clear();
    this.dropOlderThan(LIFETIME_MILLISECONDS, this.answers.keys());
  }

  dropOlderThan(milliseconds: number, queries: Iterable<string>): void {
    const oldest = performance.now() - milliseconds;
    for (const sql of queries) {
      const answer = this.answers.get(sql);
      if (answer && answer.readAt <= oldest) this.answers.delete(sql);
    }
  }

  get(sql: string): Rows | undefined {
    return this.answers.get(sql)?.rows;
  }

  store(queries: readonly string[], results: readonly Rows[], database: Database): void {
    const readAt = performance.now();
    for (const [index, sql] of queries.entries()) this.answers.set(sql, { rows: results[index]!, readAt });
    this.connection = database.connection;
    this.commandCount = database.commandCount;
  }
}
