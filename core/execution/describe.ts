import type { Engine } from '../engine.ts';
import * as messages from '../session/messages.ts';
import { finalReply } from '../session/queries.ts';
import type { Session } from '../session/session.ts';

const TYPE_NAMES = `
  select pg_catalog.format_type(type, modifier)
  from rows from (pg_catalog.unnest($1::pg_catalog.oid[]), pg_catalog.unnest($2::pg_catalog.int4[]))
    with ordinality as result (type, modifier, place)
  order by place`;

/** Prints the names and types of the columns that a statement would return. */
export async function describeResult(engine: Engine, session: Session, sql: string): Promise<void> {
  const { database, printing, output, execution, settings } = engine;
  session.queue(Buffer.concat([messages.parse('', sql), messages.describeStatement(''), messages.sync()]));
  const reply = await finalReply(session, { sql, endsWith: 'describe' }, settings);
  const columns = reply.kind === 'rows' ? reply.columns : [];

  if (columns.length === 0) {
    output.query.write('The command has no result, or the result has no columns.\n');
  } else {
    const lists = [columns.map(({ type }) => type), columns.map(({ typeModifier }) => typeModifier)];
    const { rows } = await database.query(
      TYPE_NAMES,
      lists.map((list) => `{${list.join()}}`),
      { unlisted: true },
    );
    await printing.print({
      columns: ['Column', 'Type'],
      rows: columns.map(({ name }, index) => [name, rows[index]![0]!]),
    });
  }
  execution.recordSuccess(String(columns.length));
}
