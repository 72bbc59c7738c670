import type { Database, ProtocolStep } from '../api/index.ts';
import { preparedBy } from '../lexer/prepare.ts';
import { quoteIdentifier } from '../text/quote.ts';

const LISTING = 'select name, statement, from_sql from pg_catalog.pg_prepared_statements';
const LOOKUP = { unlisted: true, lookup: true };
/** The server cuts a name to this length. */
const NAME_BYTES = 63;

type DatabaseAccess = Pick<Database, 'query' | 'transaction' | 'reported'>;

/**
 * The texts of the session's prepared statements, for hooks to see what `\bind_named` runs. The server is asked, since a
 * function may prepare one too. In a pipeline the server cannot be asked, so the statements that are sent are noted.
 */
export class PreparedStatements {
  /** A name has several texts if it was prepared again in a pipeline, where it is not yet known which attempt succeeded. */
  private readonly texts = new Map<string, readonly string[]>();

  constructor(private readonly database: DatabaseAccess) {}

  /** Asks the server, unless it would only answer that the transaction has failed. */
  async refresh(): Promise<void> {
    if (this.database.transaction === 'failed') return;
    const { rows } = await this.database.query(LISTING, [], LOOKUP);
    this.texts.clear();
    for (const [name, statement, isFromSql] of rows as [string, string, string][]) {
      // For PREPARE, the server keeps the whole query string.
      const query = isFromSql === 't' ? this.preparedBy(statement).get(name) : undefined;
      this.texts.set(keyOf(name), [query ?? statement]);
    }
  }

  /** Notes the statements that a request prepares or closes. */
  note(sql: string, step: ProtocolStep | undefined): void {
    const kind = step?.kind ?? 'bind';
    if (step?.kind === 'close') this.texts.delete(keyOf(step.statement));
    if (step?.kind === 'parse') this.add(step.statement, sql);
    if (kind === 'bind' || kind === 'describe') this.add('', sql);
    if (kind !== 'bind') return;
    for (const [name, query] of this.preparedBy(sql)) this.add(name, query);
  }

  textOf(name: string): string {
    return this.texts.get(keyOf(name))?.join(';\n') ?? `EXECUTE ${quoteIdentifier(name)}`;
  }

  private add(name: string, sql: string): void {
    // The unnamed statement is replaced. Any other must be closed first.
    const earlier = name === '' ? undefined : this.texts.get(keyOf(name));
    this.texts.set(keyOf(name), [...new Set(earlier).add(sql)]);
  }

  private preparedBy(sql: string): Map<string, string> {
    return preparedBy(sql, this.database.reported('standard_conforming_strings') === 'on');
  }
}

function keyOf(name: string): string {
  return Buffer.from(name).toString('latin1', 0, NAME_BYTES);
}
