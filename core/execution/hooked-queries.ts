// How statement hooks see what plugins send through `database`.
import type { Output, Parameter, QueryOptions } from '../api/index.ts';
import { Exit, messageOf } from '../errors.ts';
import { onlyUndoes } from '../lexer/statements.ts';
import { tokenize } from '../lexer/tokens.ts';
import type { HookedStatement, Hooks, Statement } from '../registry/hooks.ts';
import { tagOf } from '../wire/queries.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Reply, Session } from '../wire/session.ts';

const MASK = '***';

export interface Query {
  readonly sql: string;
  readonly parameters?: readonly Parameter[];
  readonly options?: QueryOptions;
}

export interface HookedQueryContext {
  readonly hooks: Pick<Hooks, 'apply' | 'begin'>;
  readonly output: Pick<Output, 'warn'>;
  readonly current: { readonly session: Pick<Session, 'standardStrings'> | undefined };
}

/** Runs `send` between the hooks, unless the query is only a lookup. */
export function betweenHooks(context: HookedQueryContext, query: Query, send: () => Promise<Reply>): Promise<Reply> {
  const isSeen = !query.options?.lookup && context.hooks.apply;
  return isSeen ? sendSeen(context, query, send) : send();
}

async function sendSeen(context: HookedQueryContext, query: Query, send: () => Promise<Reply>): Promise<Reply> {
  const { sql, parameters = [], options } = query;
  const isSecret = options?.secret ?? options?.unlisted ?? false;
  const statement = { statement: sql, parameters };
  const standardStrings = context.current.session?.standardStrings ?? true;
  const hooked = await begin(context, isSecret ? masked(statement, standardStrings) : statement);
  try {
    const reply = await send();
    hooked?.settle({ tag: tagOf(reply) });
    return reply;
  } catch (error) {
    hooked?.settle({ error: isSecret ? withoutText(error) : error });
    throw error;
  } finally {
    // The statement has had its effect, which the caller must learn of whatever an `after` hook does.
    await hooked?.finish();
  }
}

/** A command's rollback goes even if a hook stops it, or work that was to be undone could yet be committed. */
async function begin({ hooks, output }: HookedQueryContext, seen: Statement): Promise<HookedStatement | undefined> {
  try {
    return await hooks.begin(seen);
  } catch (error) {
    const rollsBack = /^\s*(rollback|abort)\b/i.test(seen.statement) && onlyUndoes(seen.statement);
    if (!rollsBack || error instanceof Exit) throw error;
    if (messageOf(error) !== '') output.warn(`rolling back in spite of a statement hook: ${messageOf(error)}`);
    return undefined;
  }
}

function masked({ statement, parameters }: Statement, standardStrings: boolean): Statement {
  const tokens = [...tokenize(statement, standardStrings)];
  const texts = tokens.map(({ kind, text }) => (kind === 'string' ? `'${MASK}'` : text));
  return { statement: texts.join(''), parameters: parameters.map(() => MASK) };
}

/** The server's error may quote the statement or a value. */
function withoutText(error: unknown): unknown {
  return error instanceof DatabaseError ? new Error(`the server refused it with SQLSTATE ${error.sqlState}`) : error;
}
