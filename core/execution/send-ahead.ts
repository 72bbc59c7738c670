import type { Location } from '../output/output.ts';
import { collectResults, discard } from '../wire/collector.ts';
import * as frames from '../wire/frames.ts';
import { SERVER_BUFFER } from '../wire/inbox.ts';
import type { Session } from '../wire/session.ts';
import type { Turn } from './gate.ts';
import type { Needs } from './needs.ts';
import { failTransaction } from './refusal.ts';
import { Evidence } from './send-ahead-evidence.ts';
import type { Statement, StatementContext } from './statement.ts';

type SendAheadContext = StatementContext & Needs<'execution' | 'activities' | 'connections'>;

/** The script whose statements are sent ahead. */
export interface Script {
  readonly hasEnded: boolean;
  recordOutcome(succeeded: boolean): void;
}

interface Pending {
  readonly statement: Statement;
  /** The line that messages about the statement name. */
  readonly location: Location | undefined;
}

/**
 * The policy for how many of a script's statements may be in flight. Their replies are shown in order, each under its
 * own line number, and the turn at the gate is held until the last has been.
 *
 * Inside a transaction block, statements go in batches: none of them can commit, and after an error the server refuses
 * the rest just as it would have. Outside a block, a batch is one statement.
 *
 * A batch fits the server's input buffer, and goes only when the server has answered the batch before. A server that
 * ends the session with input unread resets the connection, which destroys the replies that it has yet to transmit.
 */
export class SendAhead {
  private readonly evidence = new Evidence();
  private turn: Turn | undefined;
  /** Whether the pending statements are SELECTs. Nothing else follows those, since it could read their output's file. */
  private areConstants = false;
  /** The oldest first. */
  private inFlight: Pending[] = [];
  private batch = emptyBatch();

  constructor(
    private readonly context: SendAheadContext,
    private readonly script: Script,
  ) {}

  /** Whether nothing is pending, so that the session and the variables are as the script has left them. */
  get isSettled(): boolean {
    return this.turn === undefined;
  }

  /** Takes the statement if there is evidence that this is safe, and returns whether it did. */
  async offer(sql: string): Promise<boolean> {
    const { current, gate, execution } = this.context;
    const { session } = current;
    if (!session || !this.isAllowed()) return false;
    const kind = this.evidence.kindOf(sql, session, this.inFlight.length + this.batch.members.length);
    const statement = kind && execution.prepare(sql);
    if (!statement || !execution.isPlain(statement)) return false;

    const location = this.here();
    const bytes = kind === 'copy' ? await this.encodeWithData(statement) : statement.encode();
    if (!bytes) return false;
    const isBatchFull = this.batch.size > 0 && this.batch.size + bytes.length > SERVER_BUFFER;
    if (this.areConstants && kind !== 'constants') await this.settle();
    else if (isBatchFull) await this.sendBatch(session);
    if (this.mustStop()) return true;

    this.turn ??= await gate.enter();
    this.areConstants = kind === 'constants';
    this.batch.members.push({ statement, location });
    this.batch.frames.push(bytes);
    this.batch.size += bytes.length;
    if (session.transaction === 'idle') await this.sendBatch(session);
    return true;
  }

  /** Sends what is waiting, and shows all the replies. */
  async settle(): Promise<void> {
    if (this.isSettled) return;
    const session = this.context.current.required;
    try {
      if (this.batch.size > 0) await this.sendBatch(session);
      await this.showAllBut(0);
      if (this.mustStop()) await this.windDown(session);
    } finally {
      this.release();
    }
  }

  /** Drops whatever is pending, and ends the turn. */
  private release(): void {
    this.inFlight = [];
    this.batch = emptyBatch();
    this.turn?.end();
    this.turn = undefined;
    this.areConstants = false;
  }

  private isAllowed(): boolean {
    const { settings, gate, formats, printing } = this.context;
    return (
      settings.SEND_AHEAD &&
      // The loop echoes each line as it reads it, which must follow the results of the line before.
      settings.ECHO !== 'all' &&
      (this.isSettled ? gate.isFree : !gate.hasWaiting) &&
      !this.context.origin().interactive &&
      // An installed format may await a query of its own, whose turn would never come.
      formats.isBuiltIn(printing.options.format)
    );
  }

  /** Returns the frames of a COPY and its data, if the data is short. An error in the data names the data's last line. */
  private async encodeWithData(statement: Statement): Promise<Buffer | undefined> {
    const data = await this.context.origin().takeShortData?.();
    const endOfData = this.here();
    statement.onCopyStart = () => void (this.context.output.location = endOfData);
    return data && Buffer.concat([statement.encode(), frames.wholeCopy(data)]);
  }

  /** Waits for the server to answer the batch before, sends this one, and shows the last answer while the server works. */
  private async sendBatch(session: Session): Promise<void> {
    const { gate, output, activities } = this.context;
    const { members, frames: queued } = this.batch;
    this.batch = emptyBatch();
    if (this.inFlight.length > 1) await this.showAllBut(1);
    const last = this.inFlight[0]?.statement;
    const mustWait = last && !session.hasUnread && !this.mustStop();
    if (mustWait) await activities.track({ kind: 'query', label: last.sql }, () => session.arrival());
    if (!session.hasAnswered) await this.showAllBut(0);
    if (this.mustStop()) return;
    try {
      await gate.admit();
    } catch (error) {
      // The batch has not run, and the script ends before it.
      output.report(error);
      return this.script.recordOutcome(false);
    }
    for (const bytes of queued) session.queue(bytes);
    session.flush();
    this.inFlight.push(...members);
    await this.showAllBut(members.length);
  }

  private async showAllBut(count: number): Promise<void> {
    while (this.inFlight.length > count && !this.mustStop()) await this.showOldest();
  }

  /** Returns whether the statement succeeded. */
  private async showOldest(): Promise<boolean> {
    const { output, connections, execution } = this.context;
    const { statement, location } = this.inFlight.shift()!;
    const reached = output.location;
    output.location = location;
    try {
      const succeeded = await execution.finish(statement);
      if (statement.session.lost) {
        this.release();
        await connections.recover();
      }
      this.script.recordOutcome(succeeded);
      return succeeded;
    } finally {
      output.location = reached;
    }
  }

  /**
   * Deals with the statements in flight when the script has stopped. After Ctrl-C, those that took effect are shown. If
   * any takes effect unseen, the transaction is failed, so that nobody commits rows that they do not know about.
   */
  private async windDown(session: Session): Promise<void> {
    const { interruption, gate, output, settings } = this.context;
    if (interruption.exitStatus !== undefined) session.close();
    let isAllShown = true;
    while (this.inFlight.length > 0 && !session.lost) {
      // After an error, the rest fail by themselves. Otherwise one may be running, and must be stopped.
      const hasFailed = session.transaction === 'failed';
      if (!hasFailed && !session.hasUnread) {
        await gate.pendingCancel;
        gate.cancel({ quietly: !gate.owesCancelMessage });
      }
      if (interruption.requested && !hasFailed) {
        if (!(await this.showOldest())) isAllShown = false;
      } else {
        isAllShown = false;
        this.inFlight.shift();
        const dropped = await collectResults(session, { texts: [], style: settings, copyIn: async () => {} }).catch(
          () => [],
        );
        dropped.forEach(discard);
      }
    }
    if (isAllShown || session.lost || session.transaction !== 'open') return;
    await failTransaction(session);
    output.warn('the transaction is aborted, because statements that were sent ahead had taken effect');
  }

  private here(): Location | undefined {
    const { location } = this.context.output;
    return location && { name: location.name, lineNumber: location.lineNumber };
  }

  private mustStop(): boolean {
    return this.script.hasEnded || this.context.interruption.requested;
  }
}

function emptyBatch(): { members: Pending[]; frames: Buffer[]; size: number } {
  return { members: [], frames: [], size: 0 };
}
