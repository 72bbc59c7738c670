import type { Lookup, Parameter, QueryOptions, QueryResult } from '../api/index.ts';
import { ClientError, fail, Interrupted, Refusal } from '../errors.ts';
import { onlyUndoes } from '../lexer/statements.ts';
import { collectResults, decodeResult, discard } from '../wire/collector.ts';
import { feedCopy, type CopyOutcome } from '../wire/copy-in.ts';
import * as frames from '../wire/frames.ts';
import { rowCountOf } from '../wire/replies.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Result, Session } from '../wire/session.ts';
import { beginQuery, hideText, type HookedQueryContext, type Query, type Refusers } from './hooked-queries.ts';
import { encodeLookups } from './lookups.ts';
import type { Needs } from './needs.ts';
import { failTransaction } from './refusal.ts';

const QUERY_CANCELED = '57014';

interface QueriesContext extends HookedQueryContext, Needs<'gate' | 'settings' | 'interruption'> {
  /** Returns the session to send on, or throws if it cannot take a query now. */
  session(): Session;
  afterQuery?(): void;
}

/** Runs plugins' queries, whose results are returned and not shown, on the user's session or on a side connection. */
export class Queries {
  private readonly refusers: Refusers = { ofBegin: new Set(), ofSavepoint: new Set() };

  constructor(private readonly context: QueriesContext) {}

  async query(sql: string, parameters: readonly Parameter[] = [], options?: QueryOptions): Promise<QueryResult> {
    return this.run({ sql, parameters, options }, async (session) => {
      // The simple protocol also serves replication connections and poolers.
      session.queue(parameters.length === 0 ? frames.query(sql) : frames.extendedQuery(sql, parameters));
      return decodeResult(await this.lastResult(session, sql), session);
    });
  }

  async queryBytes(sql: string, parameters: readonly Parameter[] = [], options?: QueryOptions): Promise<Buffer | null> {
    const { store } = await this.run({ sql, parameters, options }, (session) => {
      session.queue(frames.extendedQuery(sql, parameters, true));
      return this.lastResult(session, sql);
    });
    const [batch] = store?.batches() ?? [];
    store?.dispose();
    if (!batch || batch.cells.length === 0) throw new ClientError('the query returned no value');
    return batch.cells[0] === -1 ? null : batch.bytes.subarray(batch.cells[0], batch.cells[1]);
  }

  async copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number> {
    const { tag = '' } = await this.run({ sql, parameters: [] }, async (session) => {
      let fed: CopyOutcome | undefined;
      const copyIn = async (): Promise<CopyOutcome['reply']> => {
        fed = await feedCopy(session, { sql }, { data }, this.context.interruption);
        return fed.reply;
      };
      session.queue(frames.query(sql));
      return this.lastResult(session, sql, copyIn).catch((error: unknown) => {
        // If the server only confirms that the client gave up, the client's own reason says more.
        const isConfirmation = !fed?.reply && error instanceof DatabaseError && error.sqlState === QUERY_CANCELED;
        throw fed?.thrown && isConfirmation ? fed.thrown.error : error;
      });
    });
    return Number(rowCountOf(tag));
  }

  lookUp(lookups: readonly Lookup[]): Promise<QueryResult[]> {
    return this.context.gate.pass(async () => {
      const session = this.context.session();
      const { bytes, texts } = encodeLookups(lookups, session);
      session.queue(bytes);
      const results = await collectResults(session, { texts, style: this.context.settings });
      const decoded = results.map((result) => decodeResult(result, session));
      const isPlain = decoded.length === lookups.length && !decoded.some(({ tag }) => tag.startsWith('COPY'));
      return isPlain ? decoded : fail('a lookup must be one statement, and not COPY');
    });
  }

  /** Runs `exchange` between the statement hooks, and in its turn at the gate. */
  private async run<Outcome extends Pick<Result, 'tag'>>(
    query: Query,
    exchange: (session: Session) => Promise<Outcome>,
  ): Promise<Outcome> {
    const { context } = this;
    const beginning = beginQuery(context, query, this.refusers);
    const hooked = beginning && (await beginning.catch((error: unknown) => this.refuse(error)));
    try {
      const outcome = await context.gate.pass(() => exchange(context.session()), { undoes: onlyUndoes(query.sql) });
      hooked?.settle({ tag: outcome.tag || undefined });
      return outcome;
    } catch (error) {
      hooked?.settle({ error: hideText(error, query) });
      if (error instanceof Refusal) await this.refuse(error);
      throw error;
    } finally {
      context.afterQuery?.();
      // The statement has had its effect, so the caller gets its outcome whatever an `after` hook does.
      await hooked?.finish();
    }
  }

  private async refuse(reason: unknown): Promise<never> {
    const { gate } = this.context;
    if (reason instanceof Interrupted) throw reason;
    await gate.pass(() => failTransaction(this.context.session()), { undoes: true });
    throw reason;
  }

  private async lastResult(
    session: Session,
    sql: string,
    copyIn?: () => Promise<CopyOutcome['reply']>,
  ): Promise<Result> {
    const results = await collectResults(session, { texts: [sql], style: this.context.settings, copyIn });
    const last = results.pop() ?? { kind: 'empty', tag: '' };
    results.forEach(discard);
    return last;
  }
}
