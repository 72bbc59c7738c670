import type { ConnectionInfo, Database, SideConnection } from 'tusq';

/** Shorter than the five seconds for which DROP DATABASE and the like wait for other sessions to leave. */
const LINGER_MILLISECONDS = 3000;
const CONNECT_MILLISECONDS = 1000;

/** A second session, which is opened on demand and closed soon after its last use. */
export class SideSession {
  private current: { owner: ConnectionInfo | undefined; opening: Promise<SideConnection> } | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Gives `undefined` while it is slow to open; a later call may find it ready. */
  async open(database: Database): Promise<Pick<SideConnection, 'lookUp'> | undefined> {
    if (this.current?.owner !== database.connection) this.close();
    this.current ??= { owner: database.connection, opening: database.openSideConnection() };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.close(), LINGER_MILLISECONDS).unref();
    const tooSlow = new Promise<undefined>((resolve) => setTimeout(resolve, CONNECT_MILLISECONDS, undefined).unref());
    const connection = await this.closeOnFailure(Promise.race([this.current.opening, tooSlow]));
    return connection && { lookUp: (lookups) => this.closeOnFailure(connection.lookUp(lookups)) };
  }

  /** It may have been lost, so the next call starts afresh. */
  private closeOnFailure<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch((error: unknown) => {
      this.close();
      throw error;
    });
  }

  private close(): void {
    this.current?.opening.then((connection) => connection.close()).catch(() => {});
    this.current = undefined;
  }
}
