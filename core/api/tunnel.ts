import type { Duplex } from 'node:stream';

/** A host and a port, or the path of a Unix socket, as the far side of a tunnel sees them. */
export type TunnelDestination = { readonly host: string; readonly port: number } | { readonly path: string };

/**
 * Carries connections to servers that cannot be reached directly. The connector still does TLS and logs in, by the
 * server's real name, which it leaves to the tunnel to resolve.
 */
export interface Tunnel {
  /** Follows "through" in messages, as in `ssh bastion`. */
  readonly name: string;
  /**
   * Called before each of the user's sessions, a reconnect too, and may ask questions. The tunnel may be open already,
   * or have been closed or broken since.
   */
  open?(): Promise<void>;
  /**
   * A new stream, for a session, a side connection or a cancel request. It must ask nothing. Failing, or an error of
   * the stream before its first byte, means that the destination cannot be reached.
   */
  connect(destination: TunnelDestination): Promise<Duplex>;
  /** Called once the shell has no more use for it, even if it never opened. */
  close?(): Promise<void>;
}
