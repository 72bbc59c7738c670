import fs from 'node:fs';
import path from 'node:path';
import type { Shell, Subcommand, Writer } from 'tusq';

interface Flags {
  output?: string;
  format?: string;
  spreadsheet: boolean;
  tuplesOnly: boolean;
}

const FORMATS_BY_EXTENSION: Readonly<Record<string, string>> = {
  '.adoc': 'asciidoc',
  '.html': 'html',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.md': 'markdown',
  '.ndjson': 'jsonl',
  '.tex': 'latex',
};

/** A table's name is looked up by the server, so it never becomes SQL of its own. */
async function queryFor({ sql, database }: Shell, source: string): Promise<string> {
  const tokens = [...sql.tokens(source)].filter(({ kind }) => kind !== 'space');
  const isName = tokens.every(({ kind, text }, at) =>
    at % 2 ? text === '.' : kind === 'word' || kind === 'quoted-identifier',
  );
  if (!isName) return source;
  const { rows } = await database.query('select $1::pg_catalog.regclass', [source]);
  return `select * from ${rows[0]![0]}`;
}

/** A regular file is replaced only once all has been written, so a failure leaves it as it was. */
async function writeFile(
  { system, output, fail }: Shell,
  name: string,
  write: (out: Writer) => Promise<void>,
): Promise<void> {
  const existing = fs.lstatSync(system.locate(name), { throwIfNoEntry: false });
  const draft = !existing || existing.isFile() ? `${name}.${process.pid}.partial` : undefined;
  try {
    if (existing) fs.accessSync(system.locate(name), fs.constants.W_OK);
    if (draft) fs.writeFileSync(system.locate(draft), '', { flag: 'wx', mode: existing?.mode });
  } catch (error) {
    fail(`${name}: ${system.explain(error)}`);
  }
  try {
    const file = output.openFile(draft ?? name);
    await write(file).finally(() => file.close());
    if (draft) fs.renameSync(system.locate(draft), system.locate(name));
  } finally {
    if (draft) fs.rmSync(system.locate(draft), { force: true });
  }
}

export const exportRows: Subcommand<{ source: string }, Flags> = {
  name: 'export',
  summary: 'Write a table, or the result of a query, to a file or standard output.',
  description: "The format is --format, or else the one that the file's extension names, or else CSV.",
  examples: [
    'tusq export orders -o orders.csv',
    `tusq export 'select * from orders where total > 100' --format json`,
    'tusq export sales.customers --spreadsheet -o customers.csv',
  ],
  args: { source: { summary: 'A table, a view or a query.', required: true } },
  flags: {
    output: { summary: 'The file to write.', short: 'o', value: 'FILE' },
    format: { summary: 'The output format.', value: 'FORMAT' },
    spreadsheet: { summary: 'Write CSV that spreadsheets open correctly, with formulas kept as text.' },
    tuplesOnly: { summary: 'Leave out the header.', short: 't' },
  },
  async run(context) {
    const { args, flags, database, execution, printing, output, variables, fail } = context;
    if (flags.spreadsheet && (flags.format ?? 'csv') !== 'csv')
      fail('--spreadsheet writes CSV, so it takes no other --format');
    const file = flags.output === '-' ? undefined : flags.output;
    const extension = path.extname(file ?? '').toLowerCase();
    const format = flags.spreadsheet ? 'spreadsheet' : (flags.format ?? FORMATS_BY_EXTENSION[extension] ?? 'csv');
    const options = { format, tuplesOnly: flags.tuplesOnly, ...(extension === '.tsv' && { csvFieldSeparator: '\t' }) };
    // A command tag is no part of the data.
    variables.set('QUIET', 'on');

    const sql = await queryFor(context, args.source);
    const write = async (out: Writer): Promise<void> => {
      let hasRows = false;
      const succeeded = await execution.send(sql, {
        protocol: { kind: 'bind', parameters: [] },
        consume: (table) => ((hasRows = true), printing.print(table, options, out)),
      });
      if (!succeeded) fail();
      if (!hasRows) fail('the statement has no result to export');
    };
    // A statement that changes rows must not count unless they have been written.
    await database.atomically(() => (file === undefined ? write(output.stdout) : writeFile(context, file, write)));
  },
};
