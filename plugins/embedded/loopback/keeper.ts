// The keeper is a process of its own that runs a server for as long as any shell is connected to its address. The
// system closes a shell's connection even if the shell is killed. Only one process can listen on the address, so each
// cluster has one keeper.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { makePrivateFolder, type Tools } from './cluster.ts';
import { meetingPlaceOf, renewMeetingPlace } from './meeting-place.ts';

export const LOOPBACK = '127.0.0.1';
/** The shell that started the keeper may have been killed before it could connect. */
const FIRST_SHELL_MILLISECONDS = 30_000;

export interface KeeperOrders {
  readonly bin: string;
  readonly data: string;
  readonly isThrowaway: boolean;
}

/** The keeper's answer to a shell's token, as one line of JSON. The shell sends any byte when it leaves. */
export type Announcement = { port: number; failure?: undefined } | { failure: string };

/** The main function of the keeper's process. */
export async function keepServer(orders: KeeperOrders): Promise<void> {
  const { address, token } = meetingPlaceOf(orders.data);
  const listener = net.createServer().listen(address);
  try {
    await once(listener, 'listening');
  } catch {
    // Another keeper was quicker.
    return;
  }
  // The keeper before us may have renewed the address since we read it.
  if (meetingPlaceOf(orders.data).address !== address) return void listener.close();
  const server = new Server(orders);
  const started = server.start().catch((error: Error): Announcement => ({ failure: error.message }));
  const lastShell = await serveShells(listener, token, started);
  try {
    await started;
    await server.stop();
  } finally {
    listener.close();
    // The last shell has been waiting for this.
    lastShell?.destroy();
  }
}

/** Resolves with the last shell to leave. Shells that come later are turned away, and try again. */
function serveShells(
  listener: net.Server,
  token: string,
  started: Promise<Announcement>,
): Promise<net.Socket | undefined> {
  const shells = new Set<net.Socket>();
  let isOpen = true;
  return new Promise((resolve) => {
    const close = (lastShell?: net.Socket): void => {
      isOpen = false;
      resolve(lastShell);
    };
    const timer = setTimeout(close, FIRST_SHELL_MILLISECONDS);
    const admit = (shell: net.Socket): void => {
      if (!isOpen) return void shell.destroy();
      clearTimeout(timer);
      shells.add(shell);
      const leave = (): void => {
        if (!shells.delete(shell)) return;
        if (shells.size === 0) close(shell);
        else shell.destroy();
      };
      shell.on('data', leave).on('close', leave);
      void started.then((announcement) => shell.write(`${JSON.stringify(announcement)}\n`));
    };
    listener.on('connection', (caller) => {
      // A caller without the token keeps neither the server nor this process alive. An error is followed by `close`.
      caller.unref().on('error', () => {});
      caller.once('data', (sent) => (sent.toString() === token ? admit(caller) : caller.destroy()));
    });
  });
}

/** pg_ctl starts the server, because on Windows it drops an administrator's rights, which the server refuses. */
class Server {
  private readonly orders: KeeperOrders;
  private readonly tools: Tools;
  /** The logs are kept out of the cluster, where recovery would stumble over a file that is open. */
  private logFolder = '';
  private hasStarted = false;

  constructor(orders: KeeperOrders) {
    this.orders = orders;
    this.tools = { bin: orders.bin, env: process.env };
  }

  async start(): Promise<Announcement> {
    this.logFolder = makePrivateFolder(this.tools);
    const port = await freePort();
    const settings = [`port=${port}`, `listen_addresses=${LOOPBACK}`, 'unix_socket_directories='];
    if (this.orders.isThrowaway) settings.push('fsync=off');
    const options = settings.map((setting) => `-c ${setting}`).join(' ');
    this.hasStarted = await this.pgCtl('start', '--log', path.join(this.logFolder, 'server.log'), '-o', options);
    if (this.hasStarted) return { port };
    const logs = fs.readdirSync(this.logFolder).map((name) => fs.readFileSync(path.join(this.logFolder, name), 'utf8'));
    return { failure: logs.join('').trim() };
  }

  async stop(): Promise<void> {
    const { data, isThrowaway } = this.orders;
    if (this.hasStarted) {
      const hasStoppedCleanly = !isThrowaway && (await this.pgCtl('stop', '--mode=fast'));
      if (!hasStoppedCleanly) await this.pgCtl('stop', '--mode=immediate');
    }
    // Windows lets go of a file a moment after the process that had it open has ended.
    const patiently = { recursive: true, force: true, maxRetries: 10 };
    if (isThrowaway) fs.rmSync(data, patiently);
    else renewMeetingPlace(data);
    if (this.logFolder) fs.rmSync(this.logFolder, patiently);
  }

  /** Returns whether it succeeded. Its errors go to a file, since the server would hold a pipe open. */
  private async pgCtl(...args: string[]): Promise<boolean> {
    const log = fs.openSync(path.join(this.logFolder, 'pg_ctl.log'), 'a');
    const program = path.join(this.tools.bin, 'pg_ctl');
    const pgCtl = spawn(program, ['-D', this.orders.data, '--wait', ...args], {
      stdio: ['ignore', 'ignore', log],
      windowsHide: true,
    });
    fs.closeSync(log);
    await once(pgCtl, 'exit');
    return pgCtl.exitCode === 0;
  }
}

async function freePort(): Promise<number> {
  const probe = net.createServer().listen(0, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
