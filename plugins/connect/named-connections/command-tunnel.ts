import { once } from 'node:events';
import net from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Shell, Tunnel, TunnelDestination } from 'tusq';
import { tunnelStream } from 'tusq/internal';
import { fail, Interrupted } from 'tusq/kit';
import { startTunnelProcess, type TunnelProcess } from './tunnel-process.ts';

const LOOPBACK = '127.0.0.1';
const POLL_MILLISECONDS = 25;
const PATIENCE_SECONDS = 60;

type Context = Pick<Shell, 'system' | 'interruption' | 'output'>;

/** A tunnel that a command opens by listening on a local port, as `kubectl port-forward` does. */
export class CommandTunnel implements Tunnel {
  readonly name: string;
  /** What messages call the command. They never show its text, which may hold a secret. */
  private readonly subject: string;
  private running: TunnelProcess | undefined;
  private port = 0;
  /** The command decides where the port leads, so the first destination is the only one that we can claim to reach. */
  private destination: string | undefined;

  constructor(
    connectionName: string,
    private readonly command: string,
    private readonly context: Context,
  ) {
    this.name = `the tunnel of @${connectionName}`;
    this.subject = `the tunnel command of connection "${connectionName}"`;
  }

  async open(): Promise<void> {
    if (this.running) {
      const isAlive = this.running.ending === undefined && (await isListening(this.port));
      if (isAlive) return;
      const notice = withOutput(`The tunnel has ended. Opening it again.`, this.running.errors);
      this.context.output.stderr.write(`${notice}\n`);
      await this.close();
    }
    this.port = await freePort();
    this.running = await startTunnelProcess(this.command, this.port, this.context.system);
    try {
      await this.waitForPort(this.running);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  connect(destination: TunnelDestination): Promise<Duplex> {
    return Promise.resolve().then(() => this.streamTo(JSON.stringify(destination)));
  }

  async close(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.stop();
  }

  private streamTo(destination: string): Duplex {
    const running = this.running ?? fail('the tunnel is closed');
    // Once the command has ended, any program may take its port.
    if (running.ending) fail(withOutput(`${this.subject} ${running.ending}`, running.errors));
    this.destination ??= destination;
    if (destination !== this.destination) fail("a tunnel command leads only to its connection's own host and port");
    running.errors = '';
    const socket = net.connect({ host: LOOPBACK, port: this.port, noDelay: true });
    return tunnelStream(socket, (wasAccepted) => {
      if (running.errors) return withOutput(`${this.subject} could not reach the server`, running.errors);
      return wasAccepted ? undefined : `${this.subject} no longer listens`;
    });
  }

  private async waitForPort(running: TunnelProcess): Promise<void> {
    const deadline = Date.now() + 1000 * PATIENCE_SECONDS;
    const giveUp = (problem: string): never => fail(withOutput(`${this.subject} ${problem}`, running.output));
    while (!(await isListening(this.port))) {
      if (this.context.interruption.requested) throw new Interrupted();
      if (running.ending) giveUp(`${running.ending} before it listened on $TUSQ_LOCAL_PORT`);
      if (Date.now() > deadline) giveUp(`did not listen on $TUSQ_LOCAL_PORT within ${PATIENCE_SECONDS} seconds`);
      await sleep(POLL_MILLISECONDS);
    }
  }
}

function withOutput(message: string, output: string): string {
  return `${message}\n${output}`.trimEnd();
}

async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const probe = net.connect(port, LOOPBACK);
  try {
    await once(probe, 'connect');
    // With nothing listening, a socket that happens to be given the same port connects to itself.
    return probe.localPort !== port;
  } catch {
    return false;
  } finally {
    probe.destroy();
  }
}
