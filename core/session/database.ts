import type * as Api from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { ClientError, fail } from '../errors.ts';
import { encodingNamed } from '../text/encodings.ts';
import { banner } from './banner.ts';
import { feedCopy } from './copy-in.ts';
import { finalReply, firstValueOf, framesFor, resultOf, rowCountOf } from './queries.ts';
import { DatabaseError } from './server-error.ts';
import type { Reply, Session } from './session.ts';

const NO_ENCODING = encodingNamed('UTF8');
const SAVEPOINT = 'tusq_atomically';
const UNLISTED = { unlisted: true };
const ignore = (): void => {};

/** The user's session as plugins see it. */
export class ShellDatabase implements Api.Database {
  private readonly engine: Engine;
  private readonly turns = new WeakMap<Session, Promise<void>>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get connection(): Api.ConnectionInfo | undefined {
    return this.session?.link.info;
  }

  get serverVersion(): number {
    const [, major = 0, minor = 0, patch = 0] =
      /^(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(this.reported('server_version') ?? '') ?? [];
    return Number(major) * 10000 + (Number(major) >= 10 ? Number(minor) : Number(minor) * 100 + Number(patch));
  }

  get encoding(): Api.Encoding {
    return this.session?.encoding ?? NO_ENCODING;
  }

  get transaction(): Api.Database['transaction'] {
    return this.session?.transaction ?? 'idle';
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
    const session = await this.freeSession();
    if (!options?.unlisted) this.list(sql, parameters ?? []);
    return resultOf(await this.exchange(session, sql, framesFor(sql, parameters)), session);
  }

  async queryBytes(sql: string, parameters?: readonly Api.Parameter[]): Promise<Buffer | null> {
    return firstValueOf(await this.exchange(await this.freeSession(), sql, framesFor(sql, parameters, true)));
  }

  async copyFrom(sql: string, data: AsyncIterable<Buffer>): Promise<number> {
    const { interruption, settings } = this.engine;
    const session = await this.freeSession();
    session.queue(framesFor(sql, undefined));
    const first = await session.next({ sql });
    const input = { data, inline: false, extended: false };
    const { reply, thrown } =
      first.kind === 'copy-in'
        ? await feedCopy(session, { sql }, input, interruption)
        : { reply: first, thrown: undefined };
    const last = await finalReply(session, { sql }, settings, reply).catch((error: unknown) => {
      throw thrown && !reply && error instanceof DatabaseError && error.sqlState === '57014' ? thrown.error : error;
    });
    return Number(rowCountOf(resultOf(last, session).tag));
  }

  async atomically<Result>(work: () => Promise<Result>, { discard = false } = {}): Promise<Result> {
    const isNested = this.transaction !== 'idle';
    const keep = isNested ? `RELEASE ${SAVEPOINT}` : 'COMMIT';
    const undo = isNested ? `ROLLBACK TO ${SAVEPOINT}; RELEASE ${SAVEPOINT}` : 'ROLLBACK';
    await this.query(isNested ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN', [], UNLISTED);
    let result: Result;
    try {
      result = await work();
    } catch (error) {
      if (this.session && !this.session.lost) await this.query(undo, [], UNLISTED);
      throw error;
    }
    // With AUTOCOMMIT off, it is for the user to commit.
    const leaveOpen = !isNested && !discard && !this.engine.settings.AUTOCOMMIT;
    if (!leaveOpen) await this.query(discard ? undo : keep, [], UNLISTED);
    return result;
  }

  connect(request: Api.ConnectRequest): Promise<void> {
    return this.engine.connections.connect(request);
  }

  disconnect(): Promise<void> {
    return Promise.resolve(this.engine.connections.disconnect());
  }

  printBanner(always = false): void {
    const { settings, onTerminal, output, shell } = this.engine;
    if (!settings.QUIET && onTerminal) output.stdout.write(banner(this, shell.program, always));
  }

  async openSideConnection(): Promise<Api.SideConnection> {
    const session = await this.engine.connections.openSide();
    return {
      query: async (sql, parameters) =>
        resultOf(await this.exchange(session, sql, framesFor(sql, parameters)), session),
      close: () => session.close(),
    };
  }

  private get session(): Session | undefined {
    return this.engine.connections.session;
  }

  private async freeSession(): Promise<Session> {
    const { connections, execution } = this.engine;
    const session = connections.required;
    if (execution.pipeline !== 'off') throw new ClientError(execution.refusalInPipeline());
    await connections.pendingCancel;
    return session;
  }

  /** Plugins may ask for several at once, so each waits its turn. */
  private exchange(session: Session, sql: string, frames: Buffer): Promise<Reply> {
    const reply = (this.turns.get(session) ?? Promise.resolve()).then(async () => {
      session.queue(frames);
      const last = await finalReply(session, { sql }, this.engine.settings);
      if (session === this.session) this.engine.execution.trackEncoding();
      return last;
    });
    this.turns.set(session, reply.then(ignore, ignore));
    return reply;
  }

  /** For ECHO_HIDDEN. */
  private list(sql: string, parameters: readonly Api.Parameter[]): void {
    const { settings, output, shell } = this.engine;
    if (settings.ECHO_HIDDEN === 'off') return;
    const values = parameters.map(
      (value, index) => `\n-- $${index + 1} = ${value === null ? 'NULL' : shell.sql.quoteLiteral(String(value))}`,
    );
    const listing = queryListing(sql + values.join(''));
    output.stdout.write(listing);
    output.log?.write(listing);
    if (settings.ECHO_HIDDEN === 'noexec') fail();
  }
}

export function queryListing(sql: string): string {
  return `/******** QUERY *********/\n${sql}\n/************************/\n\n`;
}
