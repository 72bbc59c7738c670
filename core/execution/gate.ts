import { messageOf } from '../errors.ts';
import type { CurrentSession } from '../wire/current-session.ts';
import type { Needs } from './needs.ts';

type GateContext = Needs<'interruption' | 'output' | 'settings'> & { current: Pick<CurrentSession, 'session'> };

/** The right to write to the session and to read its replies. Ending a turn twice does no harm. */
export interface Turn {
  end(): void;
}

/**
 * The one way to the server. A sender waits here for its turn, so that nobody reads another's replies, and is let
 * through only if psql would have got as far.
 */
export class Gate {
  private holder: Turn | undefined;
  private readonly waiting: ((turn: Turn) => void)[] = [];
  private cancelling: Promise<void> | undefined;
  /** The signal of the last interruption that the user has been told about, by a cancel message or an error. */
  private explained: AbortSignal | undefined;

  constructor(private readonly context: GateContext) {}

  get isFree(): boolean {
    return this.holder === undefined;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** A cancel request that is still on its way. The next statement must wait for it, or could be cancelled instead. */
  get pendingCancel(): Promise<void> | undefined {
    return this.cancelling;
  }

  /** Waits for a turn, and throws if nothing more may be sent. A statement that only `undoes` work always passes. */
  async enter({ undoes = false } = {}): Promise<Turn> {
    const turn = this.isFree ? this.newTurn() : await this.queueUp(undoes);
    try {
      if (this.cancelling) await this.cancelling;
      if (!undoes || this.context.interruption.isCallerAbandoned()) await this.admit();
      return turn;
    } catch (error) {
      turn.end();
      throw error;
    }
  }

  /** Takes the turn away from whoever holds it. */
  endTurn(): void {
    this.holder?.end();
  }

  /** Holds a turn for as long as `work` runs. */
  async pass<Result>(work: () => Result | Promise<Result>, options?: { undoes: boolean }): Promise<Result> {
    const turn = await this.enter(options);
    try {
      return await work();
    } finally {
      turn.end();
    }
  }

  /**
   * Throws unless the script may go on. psql writes all its output before it goes on, so pending output is written
   * first. That write may show that the reader has gone, or block for long enough that the user presses Ctrl-C.
   */
  async admit(): Promise<void> {
    const { interruption, output, settings } = this.context;
    output.flushWriters();
    const looking = interruption.catchUp();
    if (looking) await looking;
    interruption.check();
    if (!settings.ON_ERROR_STOP || output.attempt(() => output.check())) return;
    // The sender may be a plugin that ignores errors, so the whole script is stopped from here.
    interruption.interrupt();
    this.explained = interruption.signal;
    interruption.check();
  }

  /** Closes the session when a failed write would have killed psql. Reading on would let a running statement commit. */
  hangUp(): void {
    if (this.isFree) return;
    // The failed write may be a notice's, which the session is still in the middle of reading.
    queueMicrotask(() => this.context.current.session?.close());
  }

  /** Whether Ctrl-C came while the shell awaited no reply, so that no cancel message has been printed yet. */
  get owesCancelMessage(): boolean {
    const { requested, signal } = this.context.interruption;
    return requested && signal !== this.explained;
  }

  /** Asks the server to cancel the running statement. After Ctrl-C, a failure is reported even if `quietly`. */
  cancel({ quietly = false } = {}): void {
    const { current, interruption, output } = this.context;
    if (this.cancelling || !current.session) return;
    const reportsFailure = !quietly || interruption.requested;
    if (!quietly) this.explained = interruption.signal;
    this.cancelling = current.session.link
      .cancel()
      .then(() => void (quietly || output.stderr.write('Cancel request sent\n')))
      .catch((error: unknown) => {
        if (reportsFailure) output.stderr.write(`Could not send cancel request: ${messageOf(error)}\n`);
      })
      .finally(() => (this.cancelling = undefined));
  }

  private newTurn(): Turn {
    const turn: Turn = {
      end: () => {
        if (this.holder !== turn) return;
        this.holder = undefined;
        this.waiting.shift()?.(this.newTurn());
      },
    };
    this.holder = turn;
    return turn;
  }

  /** Ctrl-C ends the wait, which frees a plugin that awaits a query in the middle of its own COPY. */
  private async queueUp(outlastsCtrlC: boolean): Promise<Turn> {
    const granted = new Promise<Turn>((resolve) => this.waiting.push(resolve));
    if (outlastsCtrlC) return granted;
    try {
      return await this.context.interruption.race(granted);
    } catch (error) {
      void granted.then((turn) => turn.end());
      throw error;
    }
  }
}
