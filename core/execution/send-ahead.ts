import type { Engine } from '../engine.ts';
import type { Source } from '../input/source.ts';
import * as messages from '../session/messages.ts';
import type { Request, Session } from '../session/session.ts';
import { Exchange } from './exchange.ts';
import { partSizeFor } from './parts.ts';

const MOST_STATEMENTS = 512;
const MOST_CHARACTERS = 1 << 20;
/** Statements are written to the socket in groups of this many. */
const GROUP = 32;

// None of these can end a transaction or read COPY data.
const CHANGES_DATA = /^(?:insert|update|delete|merge)\s/i;
const READS_DATA = /^(?:select|with|values|table)\s/i;
const CHANGES_SETTINGS = /set_config|pg_settings|\0/i;

/** The frames of a plain success: a command tag, with or without rows. */
const TAG_ONLY = 'C';
const ROWS_TOO = 'CTD';

interface Sent extends Request {
  readonly sql: string;
  readonly lineNumber: number;
}

/**
 * Keeps the server busy while a script's results are still to be shown. Replies are shown in order, each under its own
 * line number, and the loop settles them before anything that could observe the difference.
 *
 * Data-changing statements inside a transaction block are sent before the earlier ones have answered: none of them
 * can commit, and after an error the server refuses the rest just as it would have. Any other plain statement is sent
 * only once the one before has succeeded, but before that one's result is printed.
 */
export class SendAhead {
  private readonly engine: Engine;
  private readonly source: Source;
  private readonly stopScript: () => void;
  private sent: Sent[] = [];
  private characters = 0;
  /** All that is pending changes data inside a transaction block. */
  private isWindowOpen = false;

  constructor(engine: Engine, source: Source, stopScript: () => void) {
    this.engine = engine;
    this.source = source;
    this.stopScript = stopScript;
  }

  get isPending(): boolean {
    return this.sent.length > 0;
  }

  /** Sends the statement if that is safe, and gives whether it did. */
  async offer(sql: string): Promise<boolean> {
    const { session } = this.engine.connections;
    if (!session || !(this.isPending || this.isAllowed(session))) return false;
    const changesData = CHANGES_DATA.test(sql);
    if (!(changesData || READS_DATA.test(sql)) || CHANGES_SETTINGS.test(sql)) return false;

    const fitsWindow = changesData && session.transaction === 'open';
    const followsAnswer = this.isPending && !(fitsWindow && this.isWindowOpen);
    if (followsAnswer && !(await this.hasSucceeded(session))) return false;

    session.queue(messages.query(sql));
    this.characters += sql.length;
    this.isWindowOpen = fitsWindow;
    const count = this.sent.push({ sql, lineNumber: this.source.lineNumber, partSize: partSizeFor(this.engine, {}) });
    if (!fitsWindow || followsAnswer || count % GROUP === 0) session.flush();
    if (followsAnswer) await this.settle(1);
    else if (count >= MOST_STATEMENTS || this.characters >= MOST_CHARACTERS) await this.settle(Math.ceil(count / 2));
    return true;
  }

  /** Shows the replies to the oldest `count` statements. */
  async settle(count = this.sent.length): Promise<void> {
    const { engine, source } = this;
    const session = engine.connections.required;
    const reached = source.lineNumber;
    const due = this.sent.splice(0, count);
    session.flush();
    for (let index = 0; index < due.length; index += 1) {
      const request = due[index]!;
      source.lineNumber = request.lineNumber;
      this.characters -= request.sql.length;
      const exchange = new Exchange(engine, session, request, {});
      const ran = await (session.hasUnread ? exchange.run() : this.whileWaiting(request, () => exchange.run()));
      if (session.lost) {
        this.sent = [];
        await engine.connections.recover();
      }
      const succeeded = engine.execution.conclude(session, request.sql, ran);
      if ((!succeeded && engine.settings.ON_ERROR_STOP) || engine.interruption.requested) {
        this.stopScript();
        return this.discard(session, due.length - index - 1 + this.sent.length);
      }
    }
    source.lineNumber = reached;
  }

  private isAllowed(session: Session): boolean {
    const { settings, execution, output, registry, connections } = this.engine;
    return (
      settings.SEND_AHEAD &&
      !this.source.interactive &&
      (session.transaction === 'open' || (session.transaction === 'idle' && settings.AUTOCOMMIT)) &&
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

  /** Waits for the one pending statement to answer, and gives whether nothing in showing that could stop the script. */
  private async hasSucceeded(session: Session): Promise<boolean> {
    const { settings, onTerminal, interruption, output } = this.engine;
    if (this.sent.length > 1) return false;
    if (!session.hasUnread) await this.whileWaiting(this.sent[0]!, () => session.arrival());
    // Printing rows may meet a full disk, or a pager in which the user presses Ctrl-C.
    const harmless = settings.ON_ERROR_STOP || onTerminal ? TAG_ONLY : ROWS_TOO;
    return !interruption.requested && !output.hasFailed && session.holdsWholeAnswer(harmless);
  }

  private whileWaiting<Result>({ sql }: Sent, work: () => Promise<Result>): Promise<Result> {
    return this.engine.activities.track({ kind: 'query', label: sql }, work);
  }

  /** Drops the replies to statements that the script has stopped short of. */
  private async discard(session: Session, count: number): Promise<void> {
    this.sent = [];
    this.characters = 0;
    while (count > 0 && !session.lost) {
      // They fail by themselves after an error. Otherwise they are running, and must be stopped.
      if (session.transaction !== 'failed') this.engine.connections.cancel({ quietly: true });
      const reply = await session.next({ sql: undefined });
      if (reply.kind === 'rows') reply.store.dispose();
      if (reply.kind === 'ready') count -= 1;
    }
  }
}
