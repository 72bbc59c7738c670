import type { SideConnection } from '../api/index.ts';
import type { Session } from '../wire/session.ts';
import { Gate } from './gate.ts';
import type { Needs } from './needs.ts';
import { Queries } from './queries.ts';

/** `hooks` is left out for the shell's own connections, whose queries no hook sees. */
export type SideContext = Needs<'interruption' | 'output' | 'settings'> & Partial<Needs<'hooks'>>;

/** A session that is not the user's. It has a gate of its own, so its queries do not wait for the user's. */
export function sideConnection(session: Session, context: SideContext): SideConnection {
  const { hooks, interruption, output, settings } = context;
  const shared = { current: { session }, interruption, output, settings };
  const gate = new Gate(shared);
  const queries = new Queries({ ...shared, gate, hooks, session: () => session });
  return {
    get isClosed() {
      return session.lost !== undefined;
    },
    query: (sql, parameters, options) => queries.query(sql, parameters, options),
    lookUp: (lookups) => queries.lookUp(lookups),
    copyFrom: (sql, data) => queries.copyFrom(sql, data),
    cancel() {
      if (!gate.isFree) gate.cancel({ quietly: true });
    },
    close: () => session.close(),
  };
}
