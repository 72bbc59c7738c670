import type { Engine } from '../engine.ts';
import type { Source } from '../input/source.ts';
import * as messages from '../session/messages.ts';
import type { Request, Session } from '../session/session.ts';
import { Exchange } from './exchange.ts';

const MOST_STATEMENTS = 512;
const MOST_CHARACTERS = 1 << 20;
/** Statements are written to the socket in groups of this many. */
const GROUP = 32;

const CHANGES_DATA = /^(?:insert|update|delete|merge)\s/i;
const CHANGES_SETTINGS = /set_config|pg_settings|\0/i;

interface Sent extends Request {
  readonly sql: string;
  readonly lineNumber: number;
}

/**
 * Sends a script's statements before the earlier ones have answered.
 *
 * It is done only for data-changing statements inside a transaction block. None of those can commit, and after an
 * error the server refuses the rest just as it would have. Replies are shown in order, each under its own line number.
 * The loop settles them before anything that could observe the difference.
 */
export class SendAhead {
  private readonly engine: Engine;
  private readonly source: Source;
  private sent: Sent[] = [];
  private characters = 0;

  constructor(engine: Engine, source: Source) {
    this.engine = engine;
    this.source = source;
  }

  get isPending(): boolean {
    return this.sent.length > 0;
  }

  get isFull(): boolean {
    return this.sent.length >= MOST_STATEMENTS || this.characters >= MOST_CHARACTERS;
  }

  /** Sends the statement, if that is safe. */
  offer(sql: string): boolean {
    const { session } = this.engine.connections;
    if (!session || !(this.isPending || this.isAllowed(session))) return false;
    if (!CHANGES_DATA.test(sql) || CHANGES_SETTINGS.test(sql)) return false;
    session.queue(messages.query(sql));
    this.characters += sql.length;
    if (this.sent.push({ sql, lineNumber: this.source.lineNumber }) % GROUP === 0) session.flush();
    return true;
  }

  /** Shows the replies to all that was sent, or to the older half. Gives false if the script must stop. */
  async settle(part: 'all' | 'half' = 'all'): Promise<boolean> {
    const { engine, source } = this;
    const session = engine.connections.required;
    const reached = source.lineNumber;
    const due = this.sent.splice(0, part === 'all' ? this.sent.length : Math.ceil(this.sent.length / 2));
    session.flush();
    for (const [index, request] of due.entries()) {
      source.lineNumber = request.lineNumber;
      this.characters -= request.sql.length;
      const ran = await new Exchange(engine, session, request, {}).run();
      if (session.lost) this.sent = [];
      if (session.lost) await engine.connections.recover();
      const succeeded = engine.execution.conclude(session, request.sql, ran);
      if ((!succeeded && engine.settings.ON_ERROR_STOP) || engine.interruption.requested) {
        await this.discard(session, due.length - index - 1 + this.sent.length);
        return false;
      }
    }
    source.lineNumber = reached;
    return true;
  }

  private isAllowed(session: Session): boolean {
    const { settings, execution, output, registry, connections } = this.engine;
    return (
      session.transaction === 'open' &&
      settings.SEND_AHEAD &&
      !this.source.interactive &&
      settings.ON_ERROR_ROLLBACK !== 'on' &&
      !settings.SINGLESTEP &&
      (settings.ECHO === 'none' || settings.ECHO === 'errors') &&
      settings.FETCH_COUNT <= 0 &&
      !execution.timing &&
      execution.pipeline === 'off' &&
      !output.log &&
      !connections.pendingCancel &&
      registry.hooks(false).length === 0
    );
  }

  /** Drops the replies to statements that the script has stopped short of. */
  private async discard(session: Session, count: number): Promise<void> {
    const { connections } = this.engine;
    this.sent = [];
    this.characters = 0;
    while (count > 0 && !session.lost) {
      // They fail by themselves after an error. Otherwise they are running, and must be stopped.
      if (session.transaction === 'open') connections.cancel({ quietly: true });
      const reply = await session.next({ sql: undefined });
      if (reply.kind === 'rows') reply.store.dispose();
      if (reply.kind === 'ready') count -= 1;
    }
  }
}
