import { messageOf } from '../errors.ts';
import type { Interrupter } from '../interruption.ts';
import type { ShellOutput } from '../output/output.ts';
import type { Settings } from '../variables/special.ts';
import type { CurrentSession } from '../wire/current-session.ts';

export interface GateContext {
  readonly current: Pick<CurrentSession, 'session'>;
  readonly interruption: Interrupter;
  readonly output: Pick<ShellOutput, 'flushWriters' | 'check' | 'attempt' | 'stderr'>;
  readonly settings: Readonly<Pick<Settings, 'ON_ERROR_STOP'>>;
}

/** The right to write to the session and to read its replies. Ending it twice does no harm. */
export interface Turn {
  end(): void;
}

/**
 * The one way to the server. Whoever has something to send waits here for a turn, so nobody reads another's replies,
 * and is let through only if psql would have got as far.
 */
export class Gate {
  private readonly context: GateContext;
  private holder: Turn | undefined;
  private readonly waiting: ((turn: Turn) => void)[] = [];
  private cancelling: Promise<void> | undefined;
  /** The signal of the last interruption that the user has been told of, by a cancel message or an error. */
  private explained: AbortSignal | undefined;

  constructor(context: GateContext) {
    this.context = context;
  }

  get isFree(): boolean {
    return this.holder === undefined;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** A cancel request that is still on its way. It could hit the next statement, so that must wait for it. */
  get pendingCancel(): Promise<void> | undefined {
    return this.cancelling;
  }

  /** Waits for a turn, and throws if nothing more may be sent. What only `undoes` work may always be sent. */
  async enter({ undoes = false } = {}): Promise<Turn> {
    const turn = this.isFree ? this.newTurn() : await this.queueUp(undoes);
    try {
      if (this.cancelling) await this.cancelling;
      if (!undoes) await this.admit();
      return turn;
    } catch (error) {
      turn.end();
      throw error;
    }
  }

  /** Has a turn for as long as `work` runs. */
  async pass<Result>(work: () => Result | Promise<Result>, options?: { undoes: boolean }): Promise<Result> {
    const turn = await this.enter(options);
    try {
      return await work();
    } finally {
      turn.end();
    }
  }

  /**
   * Throws unless the script may go on. psql has written all its output by the time that it goes on, so ours is
   * written first: that may show that the reader has gone, or block for as long as it takes to press Ctrl-C.
   */
  async admit(): Promise<void> {
    const { interruption, output, settings } = this.context;
    output.flushWriters();
    const looking = interruption.catchUp();
    if (looking) await looking;
    interruption.check();
    if (!settings.ON_ERROR_STOP || output.attempt(() => output.check())) return;
    // The one who asks may be a plugin that ignores errors, so the whole script is stopped from here.
    interruption.interrupt();
    this.explained = interruption.signal;
    interruption.check();
  }

  /** For when psql would have died of a write. To read on would let the statement in flight finish, and commit. */
  hangUp(): void {
    if (this.isFree) return;
    // The write may have been that of a notice, which the session is still in the middle of reading.
    queueMicrotask(() => this.context.current.session?.close());
  }

  /** Ctrl-C came while the shell was busy and awaited no reply, so it has not yet said that it cancels. */
  get owesCancelMessage(): boolean {
    const { requested, signal } = this.context.interruption;
    return requested && signal !== this.explained;
  }

  cancel({ quietly = false } = {}): void {
    const { session } = this.context.current;
    if (this.cancelling || !session) return;
    const say = (line: string): void => {
      if (!quietly) this.context.output.stderr.write(`${line}\n`);
    };
    say('Cancel request sent');
    if (!quietly) this.explained = this.context.interruption.signal;
    this.cancelling = session.link
      .cancel()
      .catch((error: unknown) => say(`Could not send cancel request: ${messageOf(error)}`))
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
