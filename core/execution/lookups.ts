// Several queries in one round trip. They end in one Sync, or make one query string, so to the server and to a pooler
// they are one exchange: an error or a cancel request skips those that follow.
import type { Lookup, Parameter, QueryResult } from '../api/index.ts';
import { fail } from '../errors.ts';
import { tokenize } from '../lexer/tokens.ts';
import type { MessageStyle } from '../text/server-message.ts';
import * as frames from '../wire/frames.ts';
import { finalReply, resultOf } from '../wire/queries.ts';
import type { Reply, Session } from '../wire/session.ts';

const RESULT_KINDS: readonly Reply['kind'][] = ['rows', 'command', 'empty'];

/** Sends the lookups together and gives their results in order. The caller has the turn at the gate. */
export async function exchangeLookups(
  session: Session,
  lookups: readonly Lookup[],
  style: MessageStyle,
): Promise<QueryResult[]> {
  const { bytes, texts } = session.link.info.isReplication ? asQueryString(lookups, session) : asPipeline(lookups);
  session.queue(bytes);
  const replies: Reply[] = [];
  try {
    for (const sql of texts) {
      const reply = await session.next({ sql });
      if (!RESULT_KINDS.includes(reply.kind)) {
        await finalReply(session, { sql }, style, reply);
        fail('a lookup must be one statement, and not COPY');
      }
      replies.push(reply);
    }
    await finalReply(session, { sql: undefined }, style);
    return replies.map((reply) => wholeResultOf(reply, session));
  } catch (error) {
    for (const reply of replies) if (reply.kind === 'rows') reply.store.dispose();
    throw error;
  }
}

function wholeResultOf(reply: Reply, session: Session): QueryResult {
  if (reply.kind === 'rows' && reply.store.failure) throw reply.store.failure;
  return resultOf(reply, session);
}

interface Message {
  readonly bytes: Buffer;
  /** For each lookup, the text that the position of an error refers to. */
  readonly texts: readonly string[];
}

function asPipeline(lookups: readonly Lookup[]): Message {
  const requests = lookups.flatMap(({ sql, parameters = [] }) => [
    frames.parse('', sql),
    frames.execute('', parameters),
  ]);
  return { bytes: Buffer.concat([...requests, frames.sync()]), texts: lookups.map(({ sql }) => sql) };
}

/** A replication connection takes only the simple protocol, which has no parameters. */
function asQueryString(lookups: readonly Lookup[], { standardStrings }: Session): Message {
  const statements = lookups.map((lookup) => withConstants(lookup, standardStrings));
  // The newline ends a comment.
  const text = statements.join('\n;');
  return { bytes: frames.query(text), texts: lookups.map(() => text) };
}

function withConstants({ sql, parameters = [] }: Lookup, standardStrings: boolean): string {
  const texts = [...tokenize(sql, standardStrings)].map(({ kind, text }) => {
    const value = kind === 'parameter' ? parameters[Number(text.slice(1)) - 1] : undefined;
    return value === undefined ? text : ` ${constantOf(value)} `;
  });
  return texts.join('');
}

/** Dollar quotes need no escapes, so they are safe in every client encoding. */
function constantOf(value: Parameter): string {
  if (value === null) return 'NULL';
  const text = Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : String(value);
  let tag = 'v';
  while (text.includes(`$${tag}`)) tag += 'v';
  return `$${tag}$${text}$${tag}$`;
}
