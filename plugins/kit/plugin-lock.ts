// The lock on the folder of installed plugins. Lock libraries take a lock over once it is some seconds old. That would
// stall the first start after a crash, and would leave the dead holder's npm running in the folder.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { platform } from '../../platform/index.ts';
import { isRunning } from './processes.ts';

const WAIT_LIMIT_MILLISECONDS = 60_000;

/** The delay is random so that two processes that have met do not meet again. */
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 40));

/** Returns no text for a file that another process has just deleted. */
function readText(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Returns `PID-START`, which no later process with the same id shares. */
const identify = (pid: number): string => `${pid}-${platform.processes.startTimeOf(pid)}`;

/** Returns the id of the process that a claim's name or line starts with, if that process is still running. */
function livingProcess(identity: string): number | undefined {
  const pid = Number.parseInt(identity, 10);
  return isRunning(pid) && `${identity}-`.startsWith(`${identify(pid)}-`) ? pid : undefined;
}

/** A shell that was killed may have left npm running, which would go on changing the folder. */
async function clearDeadClaim(claim: string): Promise<void> {
  for (const child of readText(claim).split('\n')) {
    const pid = livingProcess(child);
    if (pid === undefined) continue;
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (isRunning(pid)) throw error;
    }
    while (livingProcess(child)) await pause();
  }
  fs.rmSync(claim, { force: true });
}

/** Returns the id of a running process that has another claim, and clears the claims of dead ones. */
async function findRival(ownClaim: string): Promise<number | undefined> {
  const folder = path.dirname(ownClaim);
  for (const name of fs.readdirSync(folder)) {
    if (name === path.basename(ownClaim)) continue;
    const pid = livingProcess(name);
    if (pid !== undefined) return pid;
    await clearDeadClaim(path.join(folder, name));
  }
  return undefined;
}

/** Adds a child to this process's claim. If this process dies, the next holder of the lock ends the child first. */
function recordChild(claim: string, pid: number): void {
  // Without a start time, the id might by then be that of a process which is none of ours.
  if (platform.processes.startTimeOf(pid) === '' || !fs.existsSync(claim)) return;
  try {
    fs.appendFileSync(claim, `${identify(pid)}\n`);
  } catch {
    // A disk too full for this line fails the change itself, with a better message.
  }
}

/**
 * Runs `work` under the lock, or else returns the id of the holder. It waits for an undo, which is quick, but not for a
 * change. Each process that wants the lock writes a claim, a file that lists its children. Whoever then finds no other
 * living claim holds the lock. No file is ever taken over, so two processes cannot both take a stale one.
 */
export async function withLock<Result>(
  folder: string,
  purpose: 'change' | 'undo',
  work: () => Result | Promise<Result>,
): Promise<{ result: Result; holder?: undefined } | { holder: number }> {
  const claim = path.join(folder, 'claims', `${identify(process.pid)}-${Math.random().toString(36).slice(2)}`);
  const changerFile = path.join(folder, 'lock');
  const deadline = Date.now() + WAIT_LIMIT_MILLISECONDS;
  fs.mkdirSync(path.dirname(claim), { recursive: true });
  for (;;) {
    fs.writeFileSync(claim, '');
    const rival = await findRival(claim);
    if (rival === undefined) break;
    fs.rmSync(claim);
    const isChanging = readText(changerFile) === String(rival);
    if (isChanging || Date.now() > deadline) return { holder: rival };
    await pause();
  }

  // oclif does not expose the npm process that it starts, so this listens for every child process.
  const children = process.getBuiltinModule('node:diagnostics_channel').channel('child_process');
  const onChild = (message: unknown): void => {
    const child = (message as { process: ChildProcess }).process;
    child.once('spawn', () => recordChild(claim, child.pid!));
  };
  children.subscribe(onChild);
  try {
    fs.writeFileSync(changerFile, purpose === 'change' ? String(process.pid) : '');
    return { result: await work() };
  } finally {
    children.unsubscribe(onChild);
    fs.rmSync(changerFile, { force: true });
    fs.rmSync(claim, { force: true });
  }
}
