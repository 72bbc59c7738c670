import { setTimeout as sleep } from 'node:timers/promises';
import type { Destination, Shell } from 'tusq';
import { command, refuseInPipeline } from 'tusq/kit';
import { commandRun, queryRun, type Run } from './watch-run.ts';
import { parseSchedule, type Schedule } from './watch-schedule.ts';

/** How often a wait checks for Ctrl-C and for the end of the pager. */
const POLL_MILLISECONDS = 100;

/** As C's `%c`: `Fri Jan  2 15:04:05 2026`. */
function timestamp(): string {
  const [weekday, month, day, year, time] = new Date().toString().split(' ');
  return `${weekday} ${month} ${day!.replace(/^0/, ' ')} ${time} ${year}`;
}

async function openPager({ system, printing, output }: Shell): Promise<Destination | undefined> {
  const command = system.env.PSQL_WATCH_PAGER?.trim();
  if (!command || printing.options.pager === 'off' || !output.terminal(output.stdout)) return undefined;
  return output.openPipe(command);
}

/** Sleeps until `due`, a time on the clock of `performance.now`, or until the watch is over. */
async function waitUntil(due: number, isOver: () => boolean): Promise<void> {
  while (!isOver() && performance.now() < due) {
    const remaining = due - performance.now();
    await sleep(Math.min(remaining, POLL_MILLISECONDS));
  }
}

/** As C's `%g`: six significant digits, and an exponent from a million on. */
function formatSeconds(seconds: number): string {
  const rounded = Number(seconds.toPrecision(6));
  if (rounded < 1e6) return String(rounded);
  const [digits, exponent = ''] = rounded.toExponential().split('e+');
  return `${digits}e+${exponent.padStart(2, '0')}`;
}

async function repeat(shell: Shell, run: Run, schedule: Schedule): Promise<void> {
  const { count = Infinity, minRows = 0 } = schedule;
  const interval = schedule.interval ?? Number(shell.variables.get('WATCH_INTERVAL'));
  const { output, interruption } = shell;
  const pager = await openPager(shell);
  const destination = pager ?? output.query;
  const milliseconds = Math.trunc(interval * 1000);
  const isOver = (): boolean => interruption.requested || pager?.isClosed === true;

  try {
    let due = performance.now();
    for (let runs = 1; !isOver(); runs += 1) {
      const heading = `${timestamp()} (every ${formatSeconds(milliseconds / 1000)}s)`;
      const rowCounts: number[] = [];
      await run({ heading, destination, onResult: (rowCount) => rowCounts.push(rowCount) });
      const fewestRows = rowCounts.length === 0 ? 0 : Math.min(...rowCounts);
      if (runs === count || fewestRows < minRows || isOver()) break;

      due = Math.max(due + milliseconds, performance.now());
      await waitUntil(due, isOver);
      if (!interruption.requested) continue;
      // Ctrl-C during the wait is how a watch is ended. Nothing was cut short, so the script goes on.
      interruption.reset();
      break;
    }
  } finally {
    if (pager) await pager.close();
    else output.stdout.write('\n');
  }
}

export const watch = command({
  name: 'watch',
  summary: 'Send the query again and again: every SECONDS, N times, or while it returns at least ROWS.',
  usage: '[[i=]SECONDS] [c=N] [m=ROWS]',
  args: { settings: { many: true, trimSemicolons: true } },
  watches: true,
  async run(context) {
    const { buffer, args } = context;
    refuseInPipeline(context);
    const sql = buffer.text || buffer.previous;
    const watchedCommand = buffer.text === '' ? buffer.command : undefined;
    const { protocol } = buffer.pending;
    buffer.reset();
    buffer.pending = {};
    const schedule = parseSchedule(args.settings);
    const run = watchedCommand ? commandRun(context, watchedCommand) : queryRun(context, sql, protocol);
    await repeat(context, run, schedule);
  },
});
