// Where each sequence stands. Reading one locks it, and the server has room for only some thousands of locks, which all
// its sessions share. So few are held at a time.
import type { Database, Lookup } from 'tusq';
import { lookUpOne, quoteLiteral } from 'tusq/kit';
import { isLocked } from '../relations.ts';

const SELECTS_PER_QUERY = 100;
/** Without SELECT it takes pg_sequence_last_value, whose lock lasts until the transaction ends. */
const MOST_WITHOUT_SELECT = 500;
const SAVEPOINT = 'tusq_sequences';

/** That function's ROW EXCLUSIVE lock is refused by these modes. */
const BLOCKING_MODES = ['ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock'];

/** The sequences that can run out. A standby cannot read one that is unlogged. */
export const SEQUENCES = `
  select s.*, may_select,
    may_read and (may_select or row_number() over (partition by may_read, may_select order by s.seqrelid)
      <= ${MOST_WITHOUT_SELECT}) as is_readable
  from pg_sequence s join pg_class c on c.oid = s.seqrelid
    cross join lateral (
      select has_sequence_privilege(s.seqrelid, 'select, usage') and not ${isLocked('s.seqrelid', BLOCKING_MODES)}
          and (c.relpersistence = 'p' or not pg_is_in_recovery()),
        has_sequence_privilege(s.seqrelid, 'select') and has_schema_privilege(c.relnamespace, 'usage')
    ) as rights (may_read, may_select)
  where not s.seqcycle and c.relpersistence <> 't'`;

const SELECTABLE = `select seqrelid, seqrelid::regclass from (${SEQUENCES}) as sequences where is_readable and may_select`;

/** Reads all that it can by SELECT, and gives SQL for the position of a row of `SEQUENCES`. It needs a transaction. */
export async function readPositions(database: Pick<Database, 'lookUp'>): Promise<string> {
  const { rows } = await lookUpOne(database, SELECTABLE);
  const selects = rows.map(([oid, name]) => `select '${oid}', last_value from ${name}`);
  const lookups: Lookup[] = [{ sql: `savepoint ${SAVEPOINT}` }];
  for (let start = 0; start < selects.length; start += SELECTS_PER_QUERY) {
    const batch = selects.slice(start, start + SELECTS_PER_QUERY);
    // Rolling back gives up the batch's locks.
    lookups.push({ sql: batch.join(' union all ') }, { sql: `rollback to ${SAVEPOINT}` });
  }
  const results = await database.lookUp(lookups);
  const positions = Object.fromEntries(results.flatMap((result) => result.rows as [string, string][]));
  const selected = `(${quoteLiteral(JSON.stringify(positions))}::jsonb ->> seqrelid::text)::bigint`;
  return `case when may_select then ${selected} when is_readable then pg_sequence_last_value(seqrelid) end`;
}
