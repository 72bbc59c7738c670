import type { CommandContext } from 'tusq';
import { command, listingCommand, privilegeList, roleName, verboseOnly } from 'tusq/kit';
import { call, download, upload } from './transfer.ts';

const OID = { required: true, trimSemicolons: true } as const;
const FILE = { ...OID, complete: 'file' } as const;

/** Reads an unsigned 32-bit number. As in psql, text that is no number means 0, which no object has. */
const parseOid = (text: string): number => parseInt(text, 10) >>> 0;

/** Uses the user's transaction if one is open, and otherwise one of its own. */
function inTransaction<Result>(
  { database, typed, fail }: CommandContext,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!database.connection) fail(`\\${typed}: not connected to a database`);
  if (database.transaction === 'failed') fail(`\\${typed}: current transaction is aborted`);
  return database.transaction === 'open' ? work() : database.atomically(work);
}

export const importObject = command({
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
});

export const exportObject = command({
  name: 'lo_export',
  summary: 'Write a large object to a file.',
  args: { oid: OID, file: FILE },
  async run(context) {
    const { args, system, output } = context;
    const oid = parseOid(args.oid);
    const path = system.expandHome(args.file);
    await inTransaction(context, () => download(context, oid, path));
    output.status('lo_export');
  },
});

export const unlink = command({
  name: 'lo_unlink',
  summary: 'Delete a large object.',
  args: { oid: OID },
  async run(context) {
    const oid = parseOid(context.args.oid);
    await inTransaction(context, () => call(context, 'lo_unlink($1)', oid));
    context.output.status(`lo_unlink ${oid}`);
  },
});

export const list = listingCommand({
  name: 'lo_list',
  aliases: ['dl'],
  suffixes: 'x+',
  anySuffix: false,
  summary: 'List the large objects; + adds their privileges.',
  title: 'Large objects',
  columns: {
    ID: 'oid',
    Owner: roleName('lomowner'),
    'Access privileges': verboseOnly(privilegeList('lomacl')),
    Description: `obj_description(oid, 'pg_largeobject')`,
  },
  from: 'pg_largeobject_metadata',
  patterns: {},
  orderBy: 'oid',
});
