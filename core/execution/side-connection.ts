import type { SideConnection } from '../api/index.ts';
import type { Interrupter } from '../interruption.ts';
import { onlyUndoes } from '../lexer/statements.ts';
import type { ShellOutput } from '../output/output.ts';
import type { Settings } from '../variables/special.ts';
import { copyInto } from '../wire/copy-in.ts';
import { finalReply, framesFor, resultOf, rowCountOf } from '../wire/queries.ts';
import type { Reply, Session } from '../wire/session.ts';
import { Gate } from './gate.ts';
import { betweenHooks, type HookedQueryContext, type Query } from './hooked-queries.ts';
import { exchangeLookups } from './lookups.ts';

export interface SideContext {
  /** Without them, the queries are the shell's own. */
  readonly hooks?: HookedQueryContext['hooks'];
  readonly interruption: Interrupter;
  readonly output: ShellOutput;
  readonly settings: Readonly<Settings>;
}

/** A session that is not the user's. It has a gate of its own, so its queries do not wait for the user's. */
export function sideConnection(session: Session, context: SideContext): SideConnection {
  const { hooks, interruption, output, settings } = context;
  const gate = new Gate({ current: { session }, interruption, output, settings });

  function inTurn(query: Query, exchange: () => Promise<Reply>): Promise<Reply> {
    const send = (): Promise<Reply> => gate.pass(exchange, { undoes: onlyUndoes(query.sql) });
    return hooks ? betweenHooks({ hooks, output, current: { session } }, query, send) : send();
  }

  return {
    get isClosed() {
      return session.lost !== undefined;
    },
    async query(sql, parameters, options) {
      const reply = await inTurn({ sql, parameters, options }, () => {
        session.queue(framesFor(sql, parameters));
        return finalReply(session, { sql }, settings);
      });
      return resultOf(reply, session);
    },
    lookUp: (lookups) => gate.pass(() => exchangeLookups(session, lookups, settings)),
    async copyFrom(sql, data) {
      const reply = await inTurn({ sql }, () => copyInto(session, { sql, data, interruption, style: settings }));
      return Number(rowCountOf(resultOf(reply, session).tag));
    },
    cancel() {
      if (!gate.isFree) gate.cancel({ quietly: true });
    },
    close: () => session.close(),
  };
}
