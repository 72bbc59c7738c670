import type { Link, SideConnection, SideConnectionOptions } from '../../core/api/index.ts';
import { sideConnection } from '../../core/execution/side-connection.ts';
import type { Needs } from '../system/parts.ts';
import { startSession, type SessionContext } from './links.ts';

/** Opens further connections, with the same server and login as the user's session. */
export class SideConnections {
  private readonly links = new Set<Link>();

  constructor(private readonly context: SessionContext & Needs<'host' | 'current' | 'database' | 'hooks'>) {}

  async openSideConnection(options?: SideConnectionOptions): Promise<SideConnection> {
    const session = startSession(this.context, await this.openLink(), (text) => options?.onNotice?.(text));
    return sideConnection(session, this.context);
  }

  async openPgClient<Client>(): Promise<Client> {
    const { openPgClient } = await import('./pg-client.ts');
    return (await openPgClient(this.context, () => this.openLink())) as Client;
  }

  /** Returns a link that is closed with the shell at the latest. */
  async openLink(): Promise<Link> {
    const link = await this.context.current.required.link.reopen();
    const close = link.close.bind(link);
    link.close = (): void => {
      this.links.delete(link);
      close();
    };
    this.links.add(link);
    return link;
  }

  closeAll(): void {
    for (const link of this.links) link.close();
  }
}
