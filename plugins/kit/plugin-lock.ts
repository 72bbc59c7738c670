import fs from 'node:fs';
import path from 'node:path';
import { commandLineOf, isRunning, startTimeOf } from './processes.ts';

/**
 * Holds a file for each process that wants the lock, named PID-START-RANDOM, which lists that process's children.
 * Whoever finds no other living claim has the lock. No file is ever taken over, so two cannot both take a stale one.
 */
const CLAIMS = 'claims';
/** Holds the id of the process that is making a change. Others wait for an undo, but not for a change. */
const CHANGER = 'lock';
const WAIT_LIMIT_MILLISECONDS = 60_000;

/** The delay is random so that two processes that have met do not meet again. */
function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 10 + Math.random() * 40));
}

/** Another process may delete the file at any moment. */
function readText(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

async function identify(pid: number): Promise<string> {
  return `${pid}-${(await startTimeOf(pid)) ?? ''}`;
}

/** The id in `identity`, if it still belongs to the same process. */
async function livingProcess(identity: string): Promise<number | undefined> {
  const [digits, startTime] = identity.split('-');
  const pid = Number(digits);
  const isSame = isRunning(pid) && startTime === ((await startTimeOf(pid)) ?? '');
  return isSame ? pid : undefined;
}

/** A shell that was killed may have left npm running, which would go on changing the folder. */
async function clearDeadClaim(claim: string): Promise<void> {
  for (const child of readText(claim).split('\n')) {
    const pid = await livingProcess(child);
    if (pid === undefined) continue;
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (isRunning(pid)) throw error;
    }
    while (await livingProcess(child)) await pause();
  }
  fs.rmSync(claim, { force: true });
}

/** The right to change the folder of installed plugins. It ends with its process, however that ends. */
export class PluginLock {
  private readonly changerFile: string;
  private readonly claim: string;

  /** Gives the lock, or else the id of the process that has it. */
  static async take(folder: string): Promise<PluginLock | number> {
    const name = `${await identify(process.pid)}-${Math.random().toString(36).slice(2)}`;
    const lock = new PluginLock(path.join(folder, CHANGER), path.join(folder, CLAIMS, name));
    const deadline = Date.now() + WAIT_LIMIT_MILLISECONDS;
    fs.mkdirSync(path.dirname(lock.claim), { recursive: true });
    for (;;) {
      fs.writeFileSync(lock.claim, '');
      const rivals = await lock.findRivals();
      const changer = await lock.findChanger(rivals);
      const holder = changer ?? rivals[0];
      if (holder === undefined) {
        fs.rmSync(lock.changerFile, { force: true });
        return lock;
      }
      fs.rmSync(lock.claim);
      if (changer !== undefined || Date.now() > deadline) return holder;
      await pause();
    }
  }

  private constructor(changerFile: string, claim: string) {
    this.changerFile = changerFile;
    this.claim = claim;
  }

  /** Tells others not to wait. */
  announceChange(): void {
    fs.writeFileSync(this.changerFile, String(process.pid));
  }

  /** If we die, whoever takes the lock next ends this child of ours first. */
  async recordChild(pid: number): Promise<void> {
    const identity = await identify(pid);
    if (fs.existsSync(this.claim)) fs.appendFileSync(this.claim, `${identity}\n`);
  }

  release(): void {
    fs.rmSync(this.changerFile, { force: true });
    fs.rmSync(this.claim, { force: true });
  }

  private async findRivals(): Promise<number[]> {
    const folder = path.dirname(this.claim);
    const rivals: number[] = [];
    for (const name of fs.readdirSync(folder)) {
      if (name === path.basename(this.claim)) continue;
      const pid = await livingProcess(name);
      if (pid === undefined) await clearDeadClaim(path.join(folder, name));
      else rivals.push(pid);
    }
    return rivals;
  }

  private async findChanger(rivals: readonly number[]): Promise<number | undefined> {
    const pid = Number(readText(this.changerFile));
    if (rivals.includes(pid)) return pid;
    // Earlier versions of tusq make no claim. Their command line tells them from a process that has reused the id.
    const words = pid === process.pid ? [] : await commandLineOf(pid);
    return words.includes('plugins') ? pid : undefined;
  }
}
