import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const TICKS_PER_SECOND = 100;

/** The processor time of all the children that have ended. One reading is coarse, but the mean of many is not. */
function childrenTime() {
  const fields = fs.readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return { user: fields[13] / TICKS_PER_SECOND, system: fields[14] / TICKS_PER_SECOND };
}

/** Returns the descriptor of a pipe, from which `cat` copies to `out`. Node's own pipes to children are sockets. */
function pipeTo(out, cwd) {
  const name = `${cwd}/pipe`;
  if (!fs.existsSync(name)) execFileSync('mkfifo', [name]);
  const reader = spawn('cat', [name], { stdio: ['ignore', out, 'inherit'] });
  return { descriptor: fs.openSync(name, 'w'), copied: once(reader, 'exit') };
}

/** Runs a program under GNU time, with its output going to the file `output`. It must end with the status `expected`. */
export async function measure(
  [program, ...args],
  { env, cwd, output = '/dev/null', throughPipe = false, feed = undefined, expected = 0 },
) {
  const out = fs.openSync(output, 'w');
  const pipe = throughPipe ? pipeTo(out, cwd) : undefined;
  const report = `${cwd}/time.txt`;
  const before = childrenTime();
  const startedAt = performance.now();
  const child = spawn('/usr/bin/time', ['-q', '-f', '%M', '-o', report, program, ...args], {
    env,
    cwd,
    stdio: [feed ? 'pipe' : 'ignore', pipe?.descriptor ?? out, 'inherit'],
  });
  feed?.pipe(child.stdin);
  const [status] = await once(child, 'exit');
  const seconds = (performance.now() - startedAt) / 1000;
  const after = childrenTime();
  if (pipe) fs.closeSync(pipe.descriptor);
  await pipe?.copied;
  fs.closeSync(out);
  if (status !== expected) throw new Error(`${program} ${args.join(' ')} exited with ${status}`);
  const megabytes = Number(fs.readFileSync(report, 'utf8')) / 1024;
  return { seconds, megabytes, user: after.user - before.user, system: after.system - before.system };
}

export async function digest(file) {
  const hash = createHash('md5');
  for await (const chunk of fs.createReadStream(file)) hash.update(chunk);
  return hash.digest('hex');
}

export function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeading(cells) {
  console.log();
  printRow(cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}
