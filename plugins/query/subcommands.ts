import { subcommand } from 'tusq/kit';

export const query = subcommand({
  name: 'query',
  summary: 'Run SQL and print the result.',
  description:
    'The SQL goes to the server as it stands. With --param it must be one statement, and the values are bound, never pasted in.',
  examples: [
    `tusq query --embedded 'select version()'`,
    `tusq query --format csv 'select * from orders where status = $1' --param shipped`,
  ],
  args: { sql: { summary: 'The statement.', required: true } },
  flags: {
    format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true },
    param: { summary: 'The value of $1, then of $2, and so on.', value: 'VALUE', many: true },
    tuplesOnly: { summary: 'Print the rows alone.', short: 't' },
    expanded: { summary: 'Print each row as a list of its columns.', short: 'x' },
  },
  async run({ args, flags, printing, execution, fail }) {
    printing.options = { ...printing.options, tuplesOnly: flags.tuplesOnly, expanded: flags.expanded ? 'on' : 'off' };
    const protocol = flags.param.length > 0 ? ({ kind: 'bind', parameters: flags.param } as const) : undefined;
    if (!(await execution.send(args.sql, { protocol }))) fail();
  },
});
