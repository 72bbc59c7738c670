import type * as Api from '../api/index.ts';
import { ClientError, fail } from '../errors.ts';
import type { Interrupter } from '../interruption.ts';
import { onlyUndoes } from '../lexer/statements.ts';
import type { ShellOutput } from '../output/output.ts';
import { quoteLiteral } from '../text/quote.ts';
import type { Settings } from '../variables/special.ts';
import { copyInto } from '../wire/copy-in.ts';
import type { CurrentSession } from '../wire/current-session.ts';
import { finalReply, firstValueOf, framesFor, resultOf, rowCountOf } from '../wire/queries.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Reply, Session } from '../wire/session.ts';
import type { Gate } from './gate.ts';
import { betweenHooks, type HookedQueryContext, type Query } from './hooked-queries.ts';
import { exchangeLookups } from './lookups.ts';
import type { Pipeline } from './pipeline.ts';
import type { ResultVariables } from './result-variables.ts';

const SAVEPOINT = 'tusq_atomically';
const UNLISTED = { unlisted: true, secret: false };

export interface DatabaseContext {
  readonly current: CurrentSession;
  readonly gate: Gate;
  readonly hooks: HookedQueryContext['hooks'];
  readonly connections: Pick<Api.Database, 'connect' | 'disconnect' | 'printBanner'>;
  readonly sideConnections: Pick<Api.Database, 'openSideConnection' | 'openPgClient'>;
  readonly pipeline: Pick<Pipeline, 'state' | 'refusal'>;
  readonly results: Pick<ResultVariables, 'trackEncoding'>;
  readonly settings: Readonly<Settings>;
  readonly output: ShellOutput;
  readonly interruption: Interrupter;
}

/** The user's session as plugins see it. */
export class ShellDatabase implements Api.Database {
  private readonly context: DatabaseContext;

  constructor(context: DatabaseContext) {
    this.context = context;
  }

  get connection(): Api.ConnectionInfo | undefined {
    return this.session?.link.info;
  }

  get serverVersion(): number {
    return this.session?.serverVersion ?? 0;
  }

  get encoding(): Api.Encoding {
    return this.context.current.encoding;
  }

  get transaction(): Api.Database['transaction'] {
    return this.session?.transaction ?? 'idle';
  }

  get commandCount(): number {
    return this.session?.commands.count ?? 0;
  }

  get hasSnapshot(): boolean {
    return this.session?.commands.hasSnapshot ?? false;
  }

  reported(name: string): string | undefined {
    return this.session?.reported.get(name);
  }

  isServerError(error: unknown): error is Api.ServerError {
    return error instanceof DatabaseError;
  }

  async query(
    sql: string,
    parameters?: readonly Api.Parameter[],
    options?: Api.QueryOptions,
  ): Promise<Api.QueryResult> {
    // A query that cannot be sent is not echoed.
    const session = this.usableSession();
    if (!options?.unlisted) this.echoHidden(sql, parameters ?? []);
    const send = (inUse: Session): Promise<Reply> => this.exchange(inUse, sql, framesFor(sql, parameters));
    const reply = await this.inTurn({ sql, parameters, options }, send);
    return resultOf(reply, this.session ?? session);
  }

  async lookUp(lookups: readonly Api.Lookup[], options?: Api.QueryOptions): Promise<Api.QueryResult[]> {
    const { gate, settings } = this.context;
    this.usableSession();
    if (lookups.length === 0) return [];
    if (!options?.unlisted) for (const { sql, parameters = [] } of lookups) this.echoHidden(sql, parameters);
    return gate.pass(() => exchangeLookups(this.usableSession(), lookups, settings));
  }

  async queryBytes(
    sql: string,
    parameters?: readonly Api.Parameter[],
    options?: Api.QueryOptions,
  ): Promise<Buffer | null> {
    const send = (session: Session): Promise<Reply> => this.exchange(session, sql, framesFor(sql, parameters, true));
    return firstValueOf(await this.inTurn({ sql, parameters, options }, send));
  }

  async copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number> {
    const { interruption, settings, current } = this.context;
    const reply = await this.inTurn({ sql }, (session) =>
      copyInto(session, { sql, data, interruption, style: settings }),
    );
    return Number(rowCountOf(resultOf(reply, current.required).tag));
  }

  async atomically<Result>(work: () => Promise<Result>, { discard = false } = {}): Promise<Result> {
    const isNested = this.transaction !== 'idle';
    const keep = isNested ? `RELEASE ${SAVEPOINT}` : 'COMMIT';
    const undo = isNested ? `ROLLBACK TO ${SAVEPOINT}; RELEASE ${SAVEPOINT}` : 'ROLLBACK';
    // With AUTOCOMMIT off, it is for the user to commit.
    const leavesOpen = !isNested && !discard && !this.context.settings.AUTOCOMMIT;
    await this.query(isNested ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN', [], UNLISTED);
    try {
      const result = await work();
      // RELEASE always passes the gate, so ask here. A refusal must be undone like any other failure.
      if (!discard) await this.context.gate.admit();
      if (!leavesOpen) await this.query(discard ? undo : keep, [], UNLISTED);
      return result;
    } catch (error) {
      if (this.transaction !== 'idle' && !this.session?.lost) await this.query(undo, [], UNLISTED);
      throw error;
    }
  }

  connect(request: Api.ConnectRequest): Promise<void> {
    return this.context.connections.connect(request);
  }

  disconnect(): Promise<void> {
    return this.context.connections.disconnect();
  }

  printBanner(): void {
    this.context.connections.printBanner();
  }

  openSideConnection(options?: Api.SideConnectionOptions): Promise<Api.SideConnection> {
    return this.context.sideConnections.openSideConnection(options);
  }

  watchNotifications(listener: (notifications: readonly Api.Notification[]) => void, signal: AbortSignal): void {
    this.session?.watchNotifications(listener, signal);
  }

  openPgClient<Client>(): Promise<Client> {
    return this.context.sideConnections.openPgClient();
  }

  private get session(): Session | undefined {
    return this.context.current.session;
  }

  /** The session as it is when the turn comes, which must be there and not in a pipeline. */
  private inTurn(query: Query, work: (session: Session) => Promise<Reply>): Promise<Reply> {
    const undoes = onlyUndoes(query.sql);
    const send = (): Promise<Reply> => this.context.gate.pass(() => work(this.usableSession()), { undoes });
    return betweenHooks(this.context, query, send);
  }

  private usableSession(): Session {
    const { current, pipeline } = this.context;
    const session = current.required;
    if (pipeline.state !== 'off') throw new ClientError(pipeline.refusal());
    return session;
  }

  private async exchange(session: Session, sql: string, bytes: Buffer): Promise<Reply> {
    session.queue(bytes);
    const reply = await finalReply(session, { sql }, this.context.settings);
    if (session === this.session) this.context.results.trackEncoding();
    return reply;
  }

  private echoHidden(sql: string, parameters: readonly Api.Parameter[]): void {
    const { settings, output } = this.context;
    if (settings.ECHO_HIDDEN === 'off') return;
    const literals = parameters.map((value) => (value === null ? 'NULL' : quoteLiteral(String(value))));
    const comments = literals.map((literal, index) => `\n-- $${index + 1} = ${literal}`);
    const listing = queryListing(sql + comments.join(''));
    output.stdout.write(listing);
    output.log?.write(listing);
    if (settings.ECHO_HIDDEN === 'noexec') fail();
  }
}

export function queryListing(sql: string): string {
  return `/******** QUERY *********/\n${sql}\n/************************/\n\n`;
}
