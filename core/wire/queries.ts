import type { Cell, Column, Parameter, QueryResult } from '../api/index.ts';
import { ClientError, ConnectionLost } from '../errors.ts';
import type { MessageStyle } from '../text/server-message.ts';
import * as frames from './frames.ts';
import { decodeBatch } from './rows.ts';
import { DatabaseError } from './server-error.ts';
import type { Reply, Request, RowsReply, Session } from './session.ts';

// Statements whose results go to the caller and not to the screen.

/** With no parameters the simple protocol is used, which also serves replication connections and poolers. */
export function framesFor(sql: string, parameters: readonly Parameter[] | undefined, binaryResult = false): Buffer {
  if (!parameters?.length && !binaryResult) return frames.query(sql);
  return Buffer.concat([frames.parse('', sql), frames.execute('', parameters ?? [], binaryResult), frames.sync()]);
}

/** Reads to the end of an exchange, starting with `first` if that was read already. Gives its last result. */
export async function finalReply(
  session: Session,
  request: Request,
  style: MessageStyle,
  first?: Reply,
): Promise<Reply> {
  const errors: DatabaseError[] = [];
  let last: Reply = { kind: 'empty' };
  let reply = first ?? (await session.next(request));
  while (reply.kind !== 'ready') {
    if (last.kind === 'rows') last.store.dispose();
    last = reply;
    if (reply.kind === 'lost') {
      const lastWords = errors.map((error) => error.report()).join('');
      // The caller may keep quiet, as completion does, and then the next statement must give the server's reason.
      session.lost = new ConnectionLost(lastWords + reply.error.message);
      throw session.lost;
    }
    if (reply.kind === 'copy-in') session.queue(frames.copyFail('COPY FROM STDIN cannot be used here'));
    if (reply.kind === 'error') {
      errors.push(new DatabaseError({ fields: reply.fields, sql: request.sql, encoding: session.encoding }, style));
    }
    reply = await session.next(request);
  }
  const failure = errors.at(-1) ?? (last.kind === 'rows' ? last.store.failure : undefined);
  if (failure) throw failure;
  return last;
}

export function resultOf(reply: Reply, session: Session): QueryResult {
  const rows: Cell[][] = [];
  const columns = reply.kind === 'rows' ? reply.columns : [];
  if (reply.kind === 'rows') {
    for (const batch of reply.store.batches())
      for (const row of decodeBatch(batch, columns.length, session.encoding)) rows.push(row);
    reply.store.dispose();
  }
  let records: Record<string, Cell>[] | undefined;
  return {
    columns,
    rows,
    tag: tagOf(reply) ?? '',
    get records() {
      records ??= rows.map((row) => recordOf(row, columns));
      return records;
    },
  };
}

function recordOf(row: readonly Cell[], columns: readonly Column[]): Record<string, Cell> {
  return Object.fromEntries(columns.map(({ name }, index) => [name, row[index] ?? null]));
}

export function firstValueOf(reply: Reply): Buffer | null {
  const { store } = reply as Partial<RowsReply>;
  const [batch] = store?.batches() ?? [];
  store?.dispose();
  if (!batch || batch.cells.length === 0) throw new ClientError('the query returned no value');
  return batch.cells[0] === -1 ? null : batch.bytes.subarray(batch.cells[0], batch.cells[1]);
}

export function tagOf(reply: Reply): string | undefined {
  return 'tag' in reply ? reply.tag : undefined;
}

/** The rows that a command tag counts, or `0`. */
export function rowCountOf(tag: string): string {
  return /^(?:INSERT \d+|SELECT|UPDATE|DELETE|MERGE|FETCH|MOVE|COPY) (\d+)$/.exec(tag)?.[1] ?? '0';
}
