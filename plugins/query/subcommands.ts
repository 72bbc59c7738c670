import type { Shell } from 'tusq';
import { subcommand } from 'tusq/kit';

const MOST_MEGABYTES = 256;

async function readStandardInput({ system, database, fail }: Shell): Promise<string> {
  const { chunks } = await system.standardInput().text();
  const read: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_MEGABYTES * 2 ** 20) {
      fail(`standard input holds more than ${MOST_MEGABYTES} MB`, { hint: 'Use "tusq run -" for a script.' });
    }
    // The reader may use the chunk's memory again.
    read.push(Buffer.from(chunk));
  }
  return database.encoding.decode(Buffer.concat(read));
}

export const query = subcommand({
  name: 'query',
  summary: 'Run SQL and print the result.',
  description:
    'The SQL goes to the server as it stands. With --param it must be one statement, and the values are bound, never pasted in.',
  examples: [
    `tusq query --embedded 'select version()'`,
    `tusq query --format csv 'select * from orders where status = $1' --param shipped`,
    'tusq query --format json - < report.sql',
  ],
  args: { sql: { summary: 'The statement, or - to read it from standard input.', required: true } },
  flags: {
    format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true },
    param: { summary: 'The value of $1, then of $2, and so on.', value: 'VALUE', many: true },
    tuplesOnly: { summary: 'Print the rows alone.', short: 't' },
    expanded: { summary: 'Print each row as a list of its columns.', short: 'x' },
  },
  async run(context) {
    const { args, flags, printing, execution, fail } = context;
    const sql = args.sql === '-' ? await readStandardInput(context) : args.sql;
    printing.options = { ...printing.options, tuplesOnly: flags.tuplesOnly, expanded: flags.expanded ? 'on' : 'off' };
    const protocol = flags.param.length > 0 ? ({ kind: 'bind', parameters: flags.param } as const) : undefined;
    if (!(await execution.send(sql, { protocol }))) fail();
  },
});
