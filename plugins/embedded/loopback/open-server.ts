// The embedded server where Node has no Unix-domain sockets: on a loopback port, behind a random password.
import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { platform } from 'tusq/internal';
import { fail } from 'tusq/kit';
import { claimDirectory, ensureCluster } from '../kept-directory.ts';
import type { OpenedServer, ServerRequest } from '../server.ts';
import { createCluster, makePrivateFolder, readPassword, type Tools } from './cluster.ts';
import { LOOPBACK, type Announcement, type KeeperOrders } from './keeper.ts';
import { meetingPlaceOf, type MeetingPlace } from './meeting-place.ts';

/** The bundle that holds this file is the keeper's program too. */
export { keepServer } from './keeper.ts';
const KEEPER_PROGRAM = 'require(process.argv[1]).keepServer(JSON.parse(process.argv[2]))';

const RETRY_MILLISECONDS = 20;
/** How long to wait for another server on the same directory to stop. */
const BUSY_LIMIT_MILLISECONDS = 120_000;

/** Starts a server, or joins the one that another shell has started on the same directory. */
export async function openLoopbackServer(request: ServerRequest): Promise<OpenedServer> {
  const { installation, directory, signal } = request;
  // These variables are meant for other servers, and for the user's own Node programs.
  const kept = Object.entries(request.env).filter(([name]) => !/^(PG|NODE_)/i.test(name));
  const tools = { bin: path.join(installation, 'bin'), env: platform.copyEnvironment(Object.fromEntries(kept)) };
  const data = directory === undefined ? await createThrowaway(tools) : await findOrCreate(tools, directory);
  const password = readPassword(data);

  const orders = { bin: tools.bin, data, isThrowaway: directory === undefined };
  const { keeper, announcement } = await reachKeeper(orders, tools.env, signal);
  const release = (): Promise<void> => leave(keeper);
  if (announcement.failure !== undefined) {
    await release();
    fail('the embedded server did not start', { detail: announcement.failure });
  }
  // With SCRAM the server proves that it knows the password too, so another user's program cannot pose as it.
  const login = { password, require_auth: 'scram-sha-256', sslmode: 'disable', sslnegotiation: 'postgres' };
  return { parameters: { host: LOOPBACK, port: String(announcement.port), ...login }, release };
}

async function createThrowaway(tools: Tools): Promise<string> {
  const data = makePrivateFolder(tools);
  try {
    await createCluster(tools, data, { isThrowaway: true });
    return data;
  } catch (error) {
    fs.rmSync(data, { recursive: true, force: true });
    throw error;
  }
}

function findOrCreate(tools: Tools, directory: string): Promise<string> {
  claimDirectory(directory);
  return ensureCluster(directory, (draft) => createCluster(tools, draft));
}

interface Greeting {
  readonly keeper: net.Socket;
  readonly announcement: Announcement;
}

async function reachKeeper(orders: KeeperOrders, env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<Greeting> {
  const deadline = Date.now() + BUSY_LIMIT_MILLISECONDS;
  let ownKeeper: ChildProcess | undefined;
  while (Date.now() < deadline) {
    const answer = await greet(meetingPlaceOf(orders.data), signal);
    if (typeof answer === 'object') return answer;
    if (ownKeeper?.exitCode) fail(`the embedded server's keeper exited with exit code ${ownKeeper.exitCode}`);
    const isOwnKeeperStarting = ownKeeper?.exitCode === null;
    if (answer === 'absent' && !isOwnKeeperStarting) ownKeeper = startKeeper(orders, env);
    await sleep(RETRY_MILLISECONDS, undefined, { signal });
  }
  return fail('the embedded database is in use by a server that does not stop');
}

function greet({ address, token }: MeetingPlace, signal: AbortSignal): Promise<Greeting | 'absent' | 'stopping'> {
  return new Promise((resolve) => {
    const keeper = net.connect(address).setEncoding('utf8');
    keeper.write(token);
    // Only the wait can be interrupted. Afterwards, Ctrl-C is meant for a query.
    const giveUp = (): void => void keeper.destroy();
    signal.addEventListener('abort', giveUp);
    const settle = (answer: Greeting | 'absent' | 'stopping'): void => {
      signal.removeEventListener('abort', giveUp);
      resolve(answer);
    };
    let wasAccepted = false;
    let line = '';
    keeper.on('connect', () => (wasAccepted = true));
    keeper.on('data', (text: string) => {
      line += text;
      if (line.endsWith('\n')) settle({ keeper, announcement: JSON.parse(line) as Announcement });
    });
    // An error is followed by `close`.
    keeper.on('error', () => {});
    keeper.on('close', () => settle(wasAccepted ? 'stopping' : 'absent'));
  });
}

function startKeeper(orders: KeeperOrders, env: NodeJS.ProcessEnv): ChildProcess {
  const args = ['-e', KEEPER_PROGRAM, __filename, JSON.stringify(orders)];
  // Windows could not delete the user's folder while it was the keeper's working directory.
  const keeper = spawn(process.execPath, args, { cwd: orders.bin, env, detached: true, stdio: 'ignore' });
  // A failure to start shows in `exitCode` too.
  keeper.on('error', () => {}).unref();
  return keeper;
}

/** The keeper hangs up on the last shell only when the server has gone. */
function leave(keeper: net.Socket): Promise<void> {
  if (keeper.destroyed) return Promise.resolve();
  keeper.write('\n');
  return new Promise((resolve) => keeper.once('close', () => resolve()));
}
