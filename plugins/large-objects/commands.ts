import type { Command, CommandContext } from 'tusq';
import { call, download, upload } from './transfer.ts';

const OID = { required: true, trimSemicolons: true } as const;
const FILE = { ...OID, complete: 'file' };

/** As C's `strtoul`: text that is no number means 0, which no object has. */
const oidOf = (text: string): number => parseInt(text, 10) >>> 0;

/** Uses the user's transaction if one is open, and otherwise one of its own. */
function inTransaction<Result>(
  { database, typed, fail }: CommandContext,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!database.connection) fail(`\\${typed}: not connected to a database`);
  if (database.transaction === 'failed') fail(`\\${typed}: current transaction is aborted`);
  return database.transaction === 'open' ? work() : database.atomically(work);
}

export const importObject: Command<{ file: string; comment?: string }> = {
  name: 'lo_import',
  summary: 'Store a file as a large object, and put its OID in LASTOID.',
  args: { file: FILE, comment: { trimSemicolons: true } },
  async run(context) {
    const { args, database, system, sql, output, variables } = context;
    const oid = await inTransaction(context, async () => {
      const created = await upload(context, system.expandHome(args.file));
      if (args.comment !== undefined)
        await database.query(`COMMENT ON LARGE OBJECT ${created} IS ${sql.quoteLiteral(args.comment)}`);
      return created;
    });
    output.status(`lo_import ${oid}`);
    variables.set('LASTOID', oid);
  },
};

export const exportObject: Command<{ oid: string; file: string }> = {
  name: 'lo_export',
  summary: 'Write a large object to a file.',
  args: { oid: OID, file: FILE },
  async run(context) {
    const { args, system, output } = context;
    await inTransaction(context, () => download(context, oidOf(args.oid), system.expandHome(args.file)));
    output.status('lo_export');
  },
};

export const unlink: Command<{ oid: string }> = {
  name: 'lo_unlink',
  summary: 'Delete a large object.',
  args: { oid: OID },
  async run(context) {
    const oid = oidOf(context.args.oid);
    await inTransaction(context, () => call(context, 'lo_unlink($1)', oid));
    context.output.status(`lo_unlink ${oid}`);
  },
};

const PRIVILEGES = `case pg_catalog.cardinality(lomacl) operator(pg_catalog.=) 0
    when true then '(none)' else pg_catalog.array_to_string(lomacl, pg_catalog.chr(10)) end as "Access privileges",`;

export const list: Command = {
  name: 'lo_list',
  aliases: ['dl'],
  suffixes: 'x+',
  summary: 'List the large objects; + adds their privileges.',
  async run({ suffix, database, printing }) {
    const { columns, rows } = await database.query(`
      select oid as "ID", pg_catalog.pg_get_userbyid(lomowner) as "Owner", ${suffix.includes('+') ? PRIVILEGES : ''}
        pg_catalog.obj_description(oid, 'pg_largeobject') as "Description"
      from pg_catalog.pg_largeobject_metadata
      order by oid`);
    await printing.print({ title: 'Large objects', columns, rows }, suffix.includes('x') ? { expanded: 'on' } : {});
  },
};
