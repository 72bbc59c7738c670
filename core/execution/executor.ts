import type { Execution, SendOptions, ServerError } from '../api/index.ts';
import { Refusal } from '../errors.ts';
import { formatNotification } from '../text/notification.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Needs } from './needs.ts';
import { isPipelineControl } from './pipeline.ts';
import { FAILING_TEXT, failTransaction } from './refusal.ts';
import { Statement } from './statement.ts';
import { stepsFor, type Finish, type Step, type StepsContext } from './steps.ts';

const NO_OPTIONS: SendOptions = {};

type ExecutorContext = StepsContext & Needs<'activities' | 'connections'>;

/**
 * The path of the user's statements: the steps that apply, the gate, the server, the replies, and the end of each step.
 * `send` takes a statement along all of it. `SendAhead` lets several statements be on it at once.
 */
export class Executor implements Execution {
  timing = false;
  private readonly steps: readonly Step[];

  constructor(private readonly context: ExecutorContext) {
    this.steps = stepsFor(context, this);
  }

  get lastError(): ServerError | undefined {
    return this.context.results.lastError;
  }

  get pipeline(): Execution['pipeline'] {
    return this.context.pipeline.state;
  }

  async send(sql: string, options: SendOptions = NO_OPTIONS): Promise<boolean> {
    const { output, current, connections, pipeline } = this.context;
    let succeeded = true;
    try {
      if (options.instead) await options.instead(sql);
      else succeeded = await this.run(this.prepare(sql, options));
    } catch (error) {
      succeeded = false;
      output.report(error);
    }
    if (current.session?.lost) await connections.recover();
    const hasPipelineEnded = pipeline.state === 'off' && pipeline.hooked.length > 0;
    if (hasPipelineEnded && !(await this.finishHooks())) return false;
    return succeeded;
  }

  /** Reports an error that ended a command or a script. If it is a `Refusal`, the open transaction is failed. */
  async reportFailure(error: unknown): Promise<void> {
    const { output, results, current } = this.context;
    output.report(error);
    results.remember(error);
    if (!(error instanceof Refusal) || !current.session) return;
    // With AUTOCOMMIT off, what was refused would have begun a transaction, so its stand-in begins one.
    const standIn = this.prepare(FAILING_TEXT, { bare: current.session.transaction !== 'idle' });
    standIn.isRefused = true;
    await this.run(standIn);
  }

  /** Runs the `after` hooks of a pipeline's statements. They wait for its end, since they could send nothing in it. */
  async finishHooks(): Promise<boolean> {
    let allSucceeded = true;
    for (const hooked of this.context.pipeline.hooked.splice(0)) {
      if (!(await hooked.finish())) allSucceeded = false;
    }
    return allSucceeded;
  }

  /** In a pipeline, results are shown when the user asks for them, so options for showing them do not count. */
  prepare(sql: string, options: SendOptions = NO_OPTIONS): Statement {
    const { protocol, bare, repeated } = options;
    return new Statement(this.context, sql, this.pipeline === 'off' ? options : { protocol, bare, repeated });
  }

  /** Whether the statement needs nothing but to be sent and then finished. */
  isPlain(statement: Statement): boolean {
    return this.pipeline === 'off' && !this.steps.some((step) => step.applies(statement));
  }

  /** The second half of the path: shows the replies to a statement that has been sent. Returns whether it succeeded. */
  async finish(statement: Statement, finishers: readonly Finish[] = [], receive = receiveReplies): Promise<boolean> {
    const { activities, settings, output, results } = this.context;
    const { sql, session, options, presenter } = statement;
    try {
      await activities.track({ kind: 'query', label: sql }, () => receive(statement));
    } catch (error) {
      if (!statement.hooked?.isSettled) statement.hooked?.settle({ error });
      if (error instanceof DatabaseError) results.recordError(error);
      presenter.failed(error);
    } finally {
      statement.turn?.end();
    }
    if (session.lost) return false;
    for (const finisher of finishers) await finisher();
    if (options.repeated) return presenter.succeeded;

    if (!presenter.succeeded && settings.ECHO === 'errors') output.note(`STATEMENT:  ${sql}`);
    results.trackEncoding();
    for (const notification of session.notifications.splice(0)) {
      output.query.write(`${formatNotification(notification)}\n`);
    }
    // A failed write must stop the script at this statement, and not at a later one of its batch.
    if (settings.ON_ERROR_STOP) output.flushWriters();
    const isWritten = !output.hasFailed || output.attempt(() => output.check());
    return presenter.succeeded && isWritten;
  }

  private async run(statement: Statement): Promise<boolean> {
    const { gate, current, pipeline } = this.context;
    const wasInPipeline = pipeline.state !== 'off';
    const finishers: Finish[] = [];
    let succeeded = false;
    try {
      for (const step of this.steps) {
        const finisher = step.applies(statement) && (await step.start(statement));
        if (finisher) finishers.unshift(finisher);
      }
      statement.turn = await gate.enter({ undoes: statement.isRefused });
      // The session may have been replaced during the wait.
      statement.session = current.required;
      succeeded = await this.finish(statement, finishers, (sent) => this.exchange(sent));
    } catch (error) {
      if (!statement.hooked?.isSettled) statement.hooked?.settle({ error });
      throw error;
    } finally {
      statement.turn?.end();
      const { hooked } = statement;
      if (hooked && wasInPipeline) pipeline.hooked.push(hooked);
      else if (hooked && !(await hooked.finish())) succeeded = false;
    }
    return succeeded;
  }

  /** Sends the statement and reads its replies, or hands it to the pipeline. */
  private async exchange(statement: Statement): Promise<unknown> {
    const { pipeline } = this.context;
    const { session } = statement;
    const isPipelined = pipeline.state !== 'off' || isPipelineControl(statement);
    statement.onProgress?.();
    try {
      if (isPipelined) return await pipeline.take(statement);
      if (statement.isRefused) return await failTransaction(session);
      session.queue(statement.encode());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      await statement.refuse(error);
      return this.exchange(statement);
    }
    await statement.receive();
    if (statement.presenter.hasRefused) await this.failTransactionAfter(statement);
  }

  /** The server knows nothing of a result that the shell could not take. */
  private async failTransactionAfter({ turn, session }: Statement): Promise<void> {
    turn?.end();
    await this.context.gate.pass(() => failTransaction(session), { undoes: true });
  }
}

function receiveReplies(statement: Statement): Promise<unknown> {
  return statement.receive();
}
