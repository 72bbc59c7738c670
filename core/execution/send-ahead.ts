import type { Execution } from '../api/index.ts';
import type { ActivityTracker } from '../output/activities.ts';
import type { Location } from '../output/output.ts';
import type { Formats } from '../registry/formats.ts';
import type { Hooks } from '../registry/hooks.ts';
import type { Recovery } from '../wire/current-session.ts';
import * as frames from '../wire/frames.ts';
import { Message } from '../wire/message-types.ts';
import type { Request, Session } from '../wire/session.ts';
import { conclude } from './conclude.ts';
import { Exchange, type ExchangeContext } from './exchange.ts';
import type { Turn } from './gate.ts';
import { partSizeFor } from './parts.ts';
import { kindOf, type AheadKind, settingsAllowSendAhead } from './send-ahead-rules.ts';

const MOST_STATEMENTS = 512;
const MOST_CHARACTERS = 1 << 20;
/** Statements are written to the socket in groups of this many. */
const GROUP = 32;
/** The frames of a statement that succeeded with nothing else to tell. */
const PLAIN_SUCCESS = Message.rowDescription + Message.dataRow + Message.commandComplete;
/** Not SQL, so it fails the transaction, and tells the server's log why. */
const FAIL_TRANSACTION = 'the script stopped short of statements that were sent ahead';

export interface SendAheadContext extends ExchangeContext {
  readonly execution: Pick<Execution, 'timing' | 'pipeline'>;
  readonly hooks: Hooks;
  readonly formats: Pick<Formats, 'isSameInParts' | 'isBuiltIn'>;
  readonly activities: ActivityTracker;
  readonly connections: Recovery;
}

/** A script, as its statements' outcomes reach it. */
export interface Script {
  readonly hasEnded: boolean;
  recordOutcome(succeeded: boolean): void;
}

interface Statement extends Request {
  readonly sql: string;
  readonly location: Location | undefined;
  /** The data of a COPY, and the line that ends it, under which an error in the data is reported. */
  readonly copy: { readonly data: Buffer; readonly location: Location | undefined } | undefined;
}

/**
 * Keeps the server busy while a script's results are still to be shown. It has the gate's turn for as long as anything
 * is in flight. Replies are shown in order, each under its own line number.
 *
 * Inside a transaction block, statements form a window and go before the earlier ones have answered: none of them
 * can commit, and after an error the server refuses the rest just as it would have, and drops COPY data. Outside one,
 * a query goes once the one before has succeeded, and before that is printed, if printing cannot stop the script.
 */
export class SendAhead {
  private readonly context: SendAheadContext;
  private readonly script: Script;
  private turn: Turn | undefined;
  /** The oldest first. */
  private inFlight: Statement[] = [];
  /** The statements that follow those, and have yet to be written to the socket. */
  private unsent: Statement[] = [];
  private characters = 0;

  constructor(context: SendAheadContext, script: Script) {
    this.context = context;
    this.script = script;
  }

  /** Nothing is in flight, so the session and the variables are as the script has left them. */
  get isSettled(): boolean {
    return this.turn === undefined;
  }

  /** Takes the statement if that is safe, and gives whether it did. */
  async offer(sql: string): Promise<boolean> {
    const { current, gate } = this.context;
    const { session } = current;
    if (!session || gate.hasWaiting) return false;
    if (this.isSettled && !this.mayStart(session)) return false;
    const kind = kindOf(sql, session.standardStrings);
    if (!kind) return false;
    const joinsWindow = session.transaction === 'open';
    const isSafe = joinsWindow || (await this.mayOverlap(session, kind));
    if (!isSafe) return false;

    const location = this.here();
    const data = kind === 'copy' ? await this.context.origin().takeShortData?.() : undefined;
    if (kind === 'copy' && !data) return false;
    const copy = data && { data, location: this.here() };

    this.turn ??= await gate.enter();
    const statement = { sql, location, copy, partSize: partSizeFor(this.context, {}) };
    this.unsent.push(statement);
    this.characters += sizeOf(statement);

    const count = this.inFlight.length + this.unsent.length;
    if (!joinsWindow) await this.overlap();
    else if (count >= MOST_STATEMENTS || this.characters >= MOST_CHARACTERS) await this.settle(Math.floor(count / 2));
    else if (this.unsent.length >= GROUP) await this.settle(count);
    return true;
  }

  /** Sends what is waiting, and shows replies until no more than `keep` statements are in flight. */
  async settle(keep = 0): Promise<void> {
    if (this.isSettled) return;
    const session = this.context.current.required;
    try {
      await this.transmit(session);
      while (this.inFlight.length > keep && !this.mustStop()) await this.showOldest(session);
      if (this.mustStop()) await this.windDown(session);
    } finally {
      if (this.inFlight.length === 0) this.endTurn();
    }
  }

  /** Sends the newest statement, then shows and writes the one before while the server is at work. */
  private async overlap(): Promise<void> {
    await this.settle(1);
    this.context.output.flushWriters();
  }

  private mayStart(session: Session): boolean {
    const { settings, execution, output, hooks, gate, formats, printing } = this.context;
    return (
      gate.isFree &&
      !this.context.origin().interactive &&
      (session.transaction === 'open' || (session.transaction === 'idle' && settings.AUTOCOMMIT)) &&
      settingsAllowSendAhead(settings) &&
      !execution.timing &&
      execution.pipeline === 'off' &&
      !output.log &&
      // A user's format or hook may await a query of its own, whose turn would never come.
      formats.isBuiltIn(printing.options.format) &&
      hooks.applying(false).length === 0
    );
  }

  /** Whether a statement that may commit can go before the result of the one in flight is printed. */
  private async mayOverlap(session: Session, kind: AheadKind): Promise<boolean> {
    const { output, settings } = this.context;
    // A pipe's reader may have gone or be slow, a terminal has a pager, and a full disk is an error.
    const isPrintingHarmless = output.query.isPlainFile && !settings.ON_ERROR_STOP;
    if (kind !== 'query' || session.transaction !== 'idle' || !isPrintingHarmless) return false;
    const [statement] = this.inFlight;
    if (!statement) return true;
    if (!session.hasUnread) await this.whileWaiting(statement, () => session.arrival());
    return session.holdsWholeAnswer(PLAIN_SUCCESS);
  }

  private here(): Location | undefined {
    const { location } = this.context.output;
    return location && { name: location.name, lineNumber: location.lineNumber };
  }

  private mustStop(): boolean {
    return this.script.hasEnded || this.context.interruption.requested;
  }

  /** Statements that the gate refuses are dropped: they have not run, and the script ends before them. */
  private async transmit(session: Session): Promise<void> {
    const statements = this.unsent;
    if (statements.length === 0) return;
    this.unsent = [];
    try {
      await this.context.gate.admit();
    } catch (error) {
      this.context.output.report(error);
      return this.script.recordOutcome(false);
    }
    for (const { sql, copy } of statements) {
      session.queue(frames.query(sql));
      if (copy) session.queue(frames.wholeCopy(copy.data));
    }
    session.flush();
    this.inFlight.push(...statements);
  }

  /** Gives whether the statement succeeded, and the user was told so. */
  private async showOldest(session: Session): Promise<boolean> {
    const { output, connections } = this.context;
    const request = this.inFlight.shift()!;
    const reached = output.location;
    this.characters -= sizeOf(request);
    output.location = request.location;
    try {
      const { copy } = request;
      const moveToData = (): void => {
        output.location = copy?.location;
      };
      const onDataStart = copy ? moveToData : undefined;
      const exchange = new Exchange(this.context, { session, request, options: {}, onDataStart });
      const ran = await (session.hasUnread ? exchange.run() : this.whileWaiting(request, () => exchange.run()));
      if (session.lost) {
        this.inFlight = [];
        await connections.recover();
      }
      if (copy) moveToData();
      const succeeded = conclude(this.context, { session, sql: request.sql, succeeded: ran });
      this.script.recordOutcome(succeeded);
      return succeeded;
    } finally {
      output.location = reached;
    }
  }

  /**
   * The script has stopped, with statements in flight. After Ctrl-C, those that took effect are shown. If any takes
   * effect unseen, the transaction is made to fail, so that nobody commits rows that they do not know of.
   */
  private async windDown(session: Session): Promise<void> {
    const { interruption, gate } = this.context;
    if (interruption.exitStatus !== undefined) session.close();
    let isAllShown = true;
    while (this.inFlight.length > 0 && !session.lost) {
      // After an error they fail by themselves. Otherwise one is running, and must be stopped.
      const hasFailed = session.transaction === 'failed';
      if (!hasFailed && !session.hasUnread) {
        await gate.pendingCancel;
        gate.cancel({ quietly: !gate.owesCancelMessage });
      }
      const isShown = interruption.requested && !hasFailed ? await this.showOldest(session) : await this.skip(session);
      isAllShown &&= isShown;
    }
    this.inFlight = [];
    if (isAllShown || session.lost || session.transaction !== 'open') return;
    session.queue(frames.query(FAIL_TRANSACTION));
    await this.skip(session);
    this.context.output.warn('the transaction is aborted, because statements that were sent ahead had taken effect');
  }

  /** Drops the replies to the oldest statement, save the server's reason for hanging up. */
  private async skip(session: Session): Promise<false> {
    const { output, results } = this.context;
    const request = { sql: this.inFlight.shift()?.sql };
    for (;;) {
      const reply = await session.next(request);
      if (reply.kind === 'ready' || reply.kind === 'lost') return false;
      if (reply.kind === 'rows') reply.store.dispose();
      if (reply.kind === 'error' && reply.fields.V !== 'ERROR') output.report(results.recordFailure(reply, request));
    }
  }

  private endTurn(): void {
    this.turn?.end();
    this.turn = undefined;
    this.characters = 0;
  }

  private whileWaiting<Result>({ sql }: Statement, work: () => Promise<Result>): Promise<Result> {
    return this.context.activities.track({ kind: 'query', label: sql }, work);
  }
}

function sizeOf({ sql, copy }: Statement): number {
  return sql.length + (copy?.data.length ?? 0);
}
