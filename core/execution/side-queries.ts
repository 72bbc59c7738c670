import type { SideConnection } from '../api/index.ts';
import { onlyUndoes } from '../lexer/statements.ts';
import type { ShellOutput } from '../output/output.ts';
import type { Interrupter } from '../system/interruption.ts';
import type { Settings } from '../variables/special.ts';
import { finalReply, framesFor, resultOf } from '../wire/queries.ts';
import type { Reply, Session } from '../wire/session.ts';
import { Gate } from './gate.ts';
import { betweenHooks, type HookedQueryContext } from './hooked-queries.ts';
import { exchangeLookups } from './lookups.ts';

export interface SideContext {
  /** Without them, the queries are the shell's own. */
  readonly hooks?: HookedQueryContext['hooks'];
  readonly interruption: Interrupter;
  readonly output: ShellOutput;
  readonly settings: Readonly<Settings>;
}

/** Queries on a session that is not the user's. It has a gate of its own, so they do not wait for the user's. */
export function sideQueries(session: Session, context: SideContext): Omit<SideConnection, 'close'> {
  const { hooks, interruption, output, settings } = context;
  const gate = new Gate({ current: { session }, interruption, output, settings });
  const lookUp: SideConnection['lookUp'] = (lookups) => gate.pass(() => exchangeLookups(session, lookups, settings));
  const run: SideConnection['query'] = async (sql, parameters, options) => {
    const exchange = (): Promise<Reply> => {
      session.queue(framesFor(sql, parameters));
      return finalReply(session, { sql }, settings);
    };
    const send = (): Promise<Reply> => gate.pass(exchange, { undoes: onlyUndoes(sql) });
    const query = { sql, parameters, options };
    const replying = hooks ? betweenHooks({ hooks, output, current: { session } }, query, send) : send();
    return resultOf(await replying, session);
  };
  return { query: run, lookUp };
}
