import { setTimeout as sleep } from 'node:timers/promises';
import type { Command, Destination, SendOptions, Shell, Table } from 'tusq';
import { requireNoPipeline } from './outside-pipeline.ts';

interface Schedule {
  interval?: number;
  count?: number;
  minRows?: number;
}

const positiveInteger = (text: string): boolean =>
  /^\s*\+?\d+$/.test(text) && Number(text) > 0 && Number(text) < 2 ** 31;
const PARAMETERS = [
  {
    key: 'interval',
    names: ['i', 'interval'],
    subject: 'interval value',
    repeated: 'is specified',
    accepts: (text: string): boolean =>
      !/^\s*0[bo]|\s$/i.test(text) && Number.isFinite(Number(text)) && Number(text) >= 0,
  },
  {
    key: 'count',
    names: ['c', 'count'],
    subject: 'iteration count',
    repeated: 'is specified',
    accepts: positiveInteger,
  },
  {
    key: 'minRows',
    names: ['m', 'min_rows'],
    subject: 'minimum row count',
    repeated: 'specified',
    accepts: positiveInteger,
  },
] as const;
/** How often a wait looks whether the pager has been left. */
const POLL_MILLISECONDS = 100;

function readSchedule(words: readonly string[], fail: Shell['fail']): Schedule {
  const schedule: Schedule = {};
  for (const word of words) {
    const [name = '', value = ''] = word.includes('=') ? word.split(/=([^]*)/) : ['i', word];
    const { key, subject, repeated, accepts } =
      PARAMETERS.find(({ names }) => names.some((known) => known === name)) ??
      fail(`\\watch: unrecognized parameter "${word}"`);
    if (schedule[key] !== undefined) fail(`\\watch: ${subject} ${repeated} more than once`);
    schedule[key] = accepts(value) ? Number(value) : fail(`\\watch: incorrect ${subject} "${value}"`);
  }
  return schedule;
}

/** As C's `%c`: `Fri Jan  2 15:04:05 2026`. */
function timestamp(): string {
  const [weekday, month, day, year, time] = new Date().toString().split(' ');
  return `${weekday} ${month} ${day!.replace(/^0/, ' ')} ${time} ${year}`;
}

async function openPager({ system, printing, output }: Shell): Promise<Destination | undefined> {
  const command = system.env.PSQL_WATCH_PAGER?.trim();
  return command && printing.options.pager !== 'off' && output.terminal(output.stdout)
    ? output.openPipe(command)
    : undefined;
}

async function repeat(
  shell: Shell,
  sql: string,
  { protocol }: SendOptions,
  { interval = Number(shell.variables.get('WATCH_INTERVAL')), count = Infinity, minRows = 0 }: Schedule,
): Promise<void> {
  const { execution, printing, output, interruption, fail } = shell;
  if (sql === '') fail('\\watch cannot be used with an empty query');
  const pager = await openPager(shell);
  const destination = pager ?? output.query;
  const userTitle = printing.options.title === undefined ? '' : `${printing.options.title}\t`;
  const milliseconds = Math.trunc(interval * 1000);
  let hasEnoughRows = true;
  const isOver = (): boolean => !hasEnoughRows || interruption.requested || pager?.isClosed === true;

  try {
    for (let due = performance.now(); !isOver();) {
      const print = {
        title: `${userTitle}${timestamp()} (every ${Number((milliseconds / 1000).toPrecision(6))}s)\n`,
        pager: 'off',
      } as const;
      const consume = async (table: Table): Promise<void> => {
        hasEnoughRows = table.rows.count >= minRows;
        if (hasEnoughRows) await printing.print(table, print, destination);
      };
      const succeeded = await execution.send(sql, { bare: true, protocol, destination, print, consume });
      if (!succeeded && !interruption.requested) fail();
      if (--count === 0) break;
      due = Math.max(due + milliseconds, performance.now());
      while (!isOver() && performance.now() < due) await sleep(Math.min(due - performance.now(), POLL_MILLISECONDS));
    }
  } finally {
    if (pager) await pager.close();
    else output.stdout.write('\n');
  }
}

export const watch: Command<{ settings: string[] }> = {
  name: 'watch',
  summary: 'Send the query again and again: every SECONDS, N times, or while it returns at least ROWS.',
  usage: '[[i=]SECONDS] [c=N] [m=ROWS]',
  args: { settings: { many: true, trimSemicolons: true } },
  async run(context) {
    const { buffer, args, fail } = context;
    requireNoPipeline(context);
    const sql = buffer.text || buffer.previous;
    const { pending } = buffer;
    buffer.reset();
    buffer.pending = {};
    await repeat(context, sql, pending, readSchedule(args.settings, fail));
  },
};
