import fs from 'node:fs';
import type { Processes } from '../platform.ts';
import { findInheritedDescriptors } from './inherited-descriptors.ts';
import { watchForCtrlC } from './pending-signal.ts';
import { SHELL } from './shell-arguments.ts';
import { setUpSignals } from './signals.ts';

/** The positions of these fields in /proc/PID/stat, counted from the end of the command's name. */
const STATE_FIELD = 0;
const GROUP_FIELD = 2;
const TERMINAL_GROUP_FIELD = 5;
const START_TIME_FIELD = 19;

/** What Linux says of a process. It is empty on other systems, and for a process that has gone. */
function statusFields(pid: number | 'self'): string[] {
  try {
    const line = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const afterName = line.slice(line.lastIndexOf(')') + 2);
    return afterName.split(' ');
  } catch {
    return [];
  }
}

function askPsForStartTime(pid: number): string {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  const { stdout, error } = spawnSync('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env });
  return error ? '' : stdout.replace(/\W/g, '');
}

/** Exits with 0 if the process $1 works in the current directory, 1 if it works elsewhere, and 2 if that is hidden. */
const SAME_DIRECTORY_SCRIPT = `
  if [ -d /proc/self ]; then
    [ -e "/proc/$1/cwd" ] || exit 2
    [ "/proc/$1/cwd" -ef . ]
  else
    /usr/sbin/lsof -t -a -d cwd -p "$1" || exit 2
    /usr/sbin/lsof -t -a -d cwd -p "$1" .
  fi`;

function worksIn(pid: number, folder: string, account: { uid?: number; gid?: number }): boolean | undefined {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const args = ['-c', SAME_DIRECTORY_SCRIPT, 'sh', String(pid)];
  const { status } = spawnSync(SHELL, args, { ...account, cwd: folder, env: {}, stdio: 'ignore' });
  return status === 0 || status === 1 ? status === 0 : undefined;
}

function setTitle(programName: string, args: readonly string[]): void {
  process.title = [programName, ...args].join(' ');
  try {
    // Node has made the start of the title Linux's short name too, which `top` shows and `pgrep -x` matches.
    fs.writeFileSync('/proc/self/comm', programName);
  } catch {
    // Without /proc, nothing can read the name either.
  }
}

function isBackgroundJob(): boolean {
  const fields = statusFields('self');
  const terminalGroup = fields[TERMINAL_GROUP_FIELD];
  return Number(terminalGroup) > 0 && terminalGroup !== fields[GROUP_FIELD];
}

export const processes: Processes = {
  setUpSignals,
  findInheritedDescriptors,
  setTitle,
  watchForCtrlC,
  isZombie: (pid) => statusFields(pid)[STATE_FIELD] === 'Z',
  startTimeOf: (pid) => statusFields(pid)[START_TIME_FIELD] ?? askPsForStartTime(pid),
  worksIn,
  pathFromInside: (folder) => (fs.existsSync('/proc/self/cwd') ? '/proc/self/cwd' : folder),
  // Linux's loader needs /proc to find the libraries that lie beside a program.
  variablesToFindLibraries: (folder) => (fs.existsSync('/proc/self') ? {} : { LD_LIBRARY_PATH: folder }),
  isBackgroundJob,
  suspend: () => void process.kill(0, 'SIGTSTP'),
};
