import type { ConnectionInfo, Database, SideConnection } from 'tusq';

/** Shorter than the five seconds for which DROP DATABASE and the like wait for other sessions to leave. */
const LINGER_MILLISECONDS = 3000;
const CONNECT_MILLISECONDS = 1000;

/** A second session, which is opened on demand and closed soon after its last use. */
export class SideSession {
  private current: { owner: ConnectionInfo | undefined; opening: Promise<SideConnection> } | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Gives `undefined` while it is slow to open; a later call may find it ready. */
  async open(database: Database): Promise<SideConnection | undefined> {
    if (this.current?.owner !== database.connection) this.close();
    this.current ??= { owner: database.connection, opening: database.openSideConnection() };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.close(), LINGER_MILLISECONDS).unref();
    const tooSlow = new Promise<undefined>((resolve) => setTimeout(resolve, CONNECT_MILLISECONDS, undefined).unref());
    return Promise.race([this.current.opening, tooSlow]).catch(() => undefined);
  }

  close(): void {
    this.current?.opening.then((connection) => connection.close()).catch(() => {});
    this.current = undefined;
  }
}
