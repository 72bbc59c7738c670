import net from 'node:net';
import { Duplex } from 'node:stream';
import type { TunnelDestination, Tunnel } from 'tusq';
import { afterPolling, fail } from 'tusq/kit';
import type { Gateway } from './gateway.ts';
import { Master, type MasterContext } from './master.ts';

/** Reaches each destination by a private Unix socket, which ssh forwards. */
export class SshTunnel implements Tunnel {
  readonly name: string;
  private readonly gateway: Gateway;
  private readonly context: MasterContext;
  private master: Master | undefined;
  /** The local socket for each destination, by ssh's spelling of it. */
  private readonly sockets = new Map<string, Promise<string>>();
  private socketCount = 0;

  constructor(gateway: Gateway, context: MasterContext) {
    this.name = `ssh ${gateway.text}`;
    this.gateway = gateway;
    this.context = context;
  }

  async open(): Promise<void> {
    if (await this.master?.isAlive()) return;
    if (this.master) this.context.output.stderr.write(`The tunnel through ${this.name} has ended. Opening it again.\n`);
    await this.close();
    const master = new Master(this.gateway, this.context);
    try {
      await master.logIn();
    } catch (error) {
      await master.stop();
      throw error;
    }
    this.master = master;
  }

  async connect(destination: TunnelDestination): Promise<Duplex> {
    const master = this.master ?? fail('the tunnel is closed');
    const far = spell(destination);
    const forwarded = this.sockets.get(far) ?? this.forward(master, far);
    this.sockets.set(far, forwarded);
    return streamAt(await forwarded, master);
  }

  async close(): Promise<void> {
    const { master } = this;
    this.master = undefined;
    this.sockets.clear();
    await master?.stop();
  }

  private async forward(master: Master, far: string): Promise<string> {
    this.socketCount += 1;
    const path = `${master.folder}/${this.socketCount}`;
    const problem = await master.control('forward', '-L', `${path}:${far}`);
    return problem === undefined ? path : fail(problem);
  }
}

/** Brackets keep a colon from being read as a separator. */
function spell(destination: TunnelDestination): string {
  const name = 'path' in destination ? destination.path : destination.host;
  if (name.startsWith('@')) fail('ssh cannot reach a socket in the abstract namespace');
  if (/\]|\$\{/.test(name)) fail('ssh cannot reach a name that holds "]" or "${"');
  return 'path' in destination ? `[${name}]` : `[${name}]:${destination.port}`;
}

/** ssh accepts every connection. If the far side then fails, it says why and hangs up, which here becomes an error. */
function streamAt(path: string, master: Master): Duplex {
  const earlierRefusal = master.refusal;
  const socket = net.connect(path);
  const stream = new Duplex({
    read: () => socket.resume(),
    write: (chunk: Buffer, _encoding, done) => socket.write(chunk, () => done()),
    destroy(error, done) {
      socket.destroy();
      done(error);
    },
  });

  let isConnected = false;
  let hasAnswered = false;
  async function finish(): Promise<void> {
    // ssh's words are in their pipe by now, but may not have been read.
    await afterPolling();
    const refusal = hasAnswered || master.refusal === earlierRefusal ? undefined : master.refusal;
    const problem = isConnected ? refusal?.reason : 'ssh has ended';
    if (problem === undefined) stream.push(null);
    else stream.destroy(new Error(problem));
  }

  socket.on('connect', () => (isConnected = true));
  socket.on('data', (chunk) => {
    hasAnswered = true;
    if (!stream.push(chunk)) socket.pause();
  });
  // An error is followed by `close`.
  socket.on('error', () => {});
  socket.on('close', () => void finish());
  return stream;
}
