import { setTimeout as sleep } from 'node:timers/promises';
import type { Destination, SendOptions, Shell, Table } from 'tusq';
import { command, refuseInPipeline } from 'tusq/kit';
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

async function repeat(shell: Shell, sql: string, { protocol }: SendOptions, schedule: Schedule): Promise<void> {
  const { count = Infinity, minRows = 0 } = schedule;
  const interval = schedule.interval ?? Number(shell.variables.get('WATCH_INTERVAL'));
  const { execution, printing, output, interruption, fail } = shell;
  if (sql === '') fail('\\watch cannot be used with an empty query');
  const pager = await openPager(shell);
  const destination = pager ?? output.query;
  const userTitle = printing.options.title === undefined ? '' : `${printing.options.title}\t`;
  const milliseconds = Math.trunc(interval * 1000);
  const shownSeconds = Number((milliseconds / 1000).toPrecision(6));
  let hasEnoughRows = true;
  const isOver = (): boolean => !hasEnoughRows || interruption.requested || pager?.isClosed === true;

  try {
    let due = performance.now();
    for (let run = 1; !isOver(); run += 1) {
      const print = {
        title: `${userTitle}${timestamp()} (every ${shownSeconds}s)\n`,
        pager: 'off',
      } as const;
      const consume = async (table: Table): Promise<void> => {
        hasEnoughRows = table.rows.count >= minRows;
        if (hasEnoughRows) await printing.print(table, print, destination);
      };
      const succeeded = await execution.send(sql, { bare: true, protocol, destination, print, consume });
      if (!succeeded && !interruption.requested) fail();
      if (run === count) break;
      due = Math.max(due + milliseconds, performance.now());
      await waitUntil(due, isOver);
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
  async run(context) {
    const { buffer, args } = context;
    refuseInPipeline(context);
    const sql = buffer.text || buffer.previous;
    const { pending } = buffer;
    buffer.reset();
    buffer.pending = {};
    await repeat(context, sql, pending, parseSchedule(args.settings));
  },
});
