/**
 * The part of a `pg` Client that most plugins need, so that they do without @types/pg.
 * Those that have it can ask for the whole: `database.openPgClient<pg.Client>()`.
 */
export interface PgClient {
  query<Row = Record<string, unknown>>(
    text: string,
    values?: readonly unknown[],
  ): Promise<{ rows: Row[]; rowCount: number | null; command: string }>;
  end(): Promise<void>;
}
