import type * as Api from '../api/index.ts';
import { ClientError, fail, Interrupted } from '../errors.ts';
import { quoteLiteral } from '../text/quote.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Session } from '../wire/session.ts';
import type { Needs } from './needs.ts';
import { Queries } from './queries.ts';
import type { SideContext } from './side-connection.ts';

const SAVEPOINT = 'tusq_atomically';
const UNLISTED = { unlisted: true, secret: false };

interface DatabaseContext extends SideContext, Needs<'current' | 'gate' | 'pipeline' | 'results'> {
  readonly connections: Pick<Api.Database, 'connect' | 'disconnect' | 'printBanner'>;
  readonly sideConnections: Pick<Api.Database, 'openSideConnection' | 'openPgClient'>;
}

/** The user's session as plugins see it. */
export class ShellDatabase implements Api.Database {
  private readonly queries: Queries;

  constructor(private readonly context: DatabaseContext) {
    const afterQuery = (): void => this.session && context.results.trackEncoding();
    this.queries = new Queries({ ...context, session: () => this.usableSession(), afterQuery });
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
    this.usableSession();
    if (!options?.unlisted) this.echoHidden(sql, parameters ?? []);
    return this.queries.query(sql, parameters, options);
  }

  async lookUp(lookups: readonly Api.Lookup[], options?: Api.QueryOptions): Promise<Api.QueryResult[]> {
    this.usableSession();
    if (lookups.length === 0) return [];
    if (!options?.unlisted) for (const { sql, parameters = [] } of lookups) this.echoHidden(sql, parameters);
    return this.queries.lookUp(lookups);
  }

  queryBytes(sql: string, parameters?: readonly Api.Parameter[], options?: Api.QueryOptions): Promise<Buffer | null> {
    return this.queries.queryBytes(sql, parameters, options);
  }

  copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number> {
    return this.queries.copyFrom(sql, data);
  }

  async atomically<Result>(work: () => Promise<Result>, { discard = false } = {}): Promise<Result> {
    const isNested = this.transaction !== 'idle';
    const keep = isNested ? `RELEASE ${SAVEPOINT}` : 'COMMIT';
    const undo = isNested ? `ROLLBACK TO ${SAVEPOINT}; RELEASE ${SAVEPOINT}` : 'ROLLBACK';
    // With AUTOCOMMIT off, the user commits.
    const leavesOpen = !isNested && !discard && !this.context.settings.AUTOCOMMIT;
    await this.query(isNested ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN', [], UNLISTED);
    try {
      const result = await work();
      // RELEASE would pass the gate even after Ctrl-C, and keep the work. So the gate is asked here.
      if (!discard) await this.context.gate.admit();
      if (!leavesOpen) await this.query(discard ? undo : keep, [], UNLISTED);
      return result;
    } catch (error) {
      if (this.transaction !== 'idle' && !this.session?.lost) await this.query(undo, [], UNLISTED);
      throw error;
    }
  }

  async connect(request: Api.ConnectRequest): Promise<void> {
    this.refuseAbandonedCommand();
    await this.context.connections.connect(request);
  }

  async disconnect(): Promise<void> {
    this.refuseAbandonedCommand();
    await this.context.connections.disconnect();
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

  private usableSession(): Session {
    const { current, pipeline } = this.context;
    const session = current.required;
    if (pipeline.state !== 'off') throw new ClientError(pipeline.refusal());
    return session;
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

  /** The session is at work for other commands by then, so an abandoned one must not end it. */
  private refuseAbandonedCommand(): void {
    if (this.context.interruption.isCallerAbandoned()) throw new Interrupted();
  }
}

export function queryListing(sql: string): string {
  return `/******** QUERY *********/\n${sql}\n/************************/\n\n`;
}
