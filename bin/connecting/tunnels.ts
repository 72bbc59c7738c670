import type { ConnectRequest, OpenedSource, Tunnel } from '../../core/api/index.ts';
import { isConnectionString } from '../../plugins/kit/connection-string.ts';

/** Chooses the tunnel for each of the user's connections, and closes the tunnels that are no longer used. */
export class Tunnels {
  /** The tunnel of the last session, even a lost one. A connection that reuses its parameters takes it too. */
  current: Tunnel | undefined;
  private fromFlag: Tunnel | undefined;
  private readonly opened = new Set<Tunnel>();

  /** `fromFlag` comes with the first request only. Like any flag, it takes precedence over that request's source. */
  choose(request: ConnectRequest, source: OpenedSource | undefined, fromFlag: Tunnel | undefined): Tunnel | undefined {
    this.fromFlag ??= fromFlag;
    if (fromFlag) return fromFlag;
    if (source) return source.tunnel;
    const reusesPrevious = request.reusePrevious ?? !isConnectionString(request.target ?? '');
    return reusesPrevious ? this.current : this.fromFlag;
  }

  /** Leaves the current tunnel after a disconnect, when no parameters are left to reuse. */
  leave(): Promise<void> {
    this.current = this.fromFlag;
    return this.closeUnused();
  }

  async open(tunnel: Tunnel): Promise<void> {
    this.opened.add(tunnel);
    await tunnel.open?.();
  }

  async closeUnused(): Promise<void> {
    for (const tunnel of this.opened) {
      if (tunnel === this.current || tunnel === this.fromFlag) continue;
      this.opened.delete(tunnel);
      await tunnel.close?.();
    }
  }

  closeAll(): Promise<void> {
    this.fromFlag = undefined;
    return this.leave();
  }
}
