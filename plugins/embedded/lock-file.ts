import fs from 'node:fs';
import path from 'node:path';
import { isRunning, platform } from 'tusq/internal';
import { fail, hasCode } from 'tusq/kit';
import { serverAccount } from './binaries.ts';

const LOCK_FILE = 'postmaster.pid';
/** Higher than any system lets a process id go. */
const IMPOSSIBLE_PID = 2 ** 31 - 1;

/** What a server writes into its cluster's postmaster.pid. Lines that it has not written yet are empty. */
export interface LockFile {
  readonly pid: number;
  readonly socketDirectory: string;
  readonly sharedMemory: string;
  readonly isReady: boolean;
}

function parse(text: string): LockFile {
  const lines = text.split('\n');
  return {
    // A server in single-user mode writes its id with a minus sign.
    pid: Math.abs(Number(lines[0])),
    socketDirectory: lines[4] ?? '',
    sharedMemory: lines[6] ?? '',
    isReady: lines[7]?.trim() === 'ready',
  };
}

/** The lock file as it stands, whether or not its server is alive. */
export function readLockFile(data: string): LockFile | undefined {
  try {
    return parse(fs.readFileSync(path.join(data, LOCK_FILE), 'utf8'));
  } catch {
    return undefined;
  }
}

/**
 * Whether the process serves this very cluster, or `undefined` if that cannot be told. A server's working directory is
 * its cluster. Comparing inodes sees through renames and links, and is fooled by neither a copy nor a reused id.
 */
function servesCluster(pid: number, data: string): boolean | undefined {
  if (!isRunning(pid)) return false;
  // It is asked as the server's account, because root in a container may not look at others' processes.
  return platform.processes.worksIn(pid, data, serverAccount(data));
}

/**
 * PostgreSQL will not start while the process in the lock file lives, whatever that process is. The file is not
 * deleted: PostgreSQL still needs it to find backends that outlived their server, and by now the name may belong to the
 * lock of a server that another shell has just started, which writing through our descriptor cannot harm.
 */
function markStale(fd: number, text: string, data: string): void {
  if (fs.fstatSync(fd).nlink > 1) {
    fail(`the files in "${data}" are hard links to those of another database`, {
      hint: 'Opening one would damage the other. Make a real copy.',
    });
  }
  const marked = text.replace(/^.*/, String(IMPOSSIBLE_PID));
  fs.writeSync(fd, marked, 0, 'latin1');
}

/** The lock file of the server that is proven to run on `data`. Any other's lock is made to give way to a new server. */
export function findRunningServer(data: string): LockFile | undefined {
  let fd: number;
  try {
    fd = fs.openSync(path.join(data, LOCK_FILE), fs.constants.O_RDWR | fs.constants.O_NOFOLLOW);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
  try {
    const content = fs.readFileSync(fd);
    const lock = parse(content.toString());
    // An empty file is one that a server is about to write.
    if (!lock.pid) return undefined;
    const isOurs = servesCluster(lock.pid, data);
    if (isOurs === false) markStale(fd, content.toString('latin1'), data);
    return isOurs ? lock : undefined;
  } finally {
    fs.closeSync(fd);
  }
}
