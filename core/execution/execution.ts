import type { Execution, SendOptions, ServerError } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { fail } from '../errors.ts';
import { wantsTransaction } from '../lexer/statements.ts';
import { queryListing } from '../session/database.ts';
import * as messages from '../session/messages.ts';
import { DatabaseError } from '../session/server-error.ts';
import type { Reply, Request, Session } from '../session/session.ts';
import { describeResult } from './describe.ts';
import { Exchange, prepareRequest } from './exchange.ts';
import { Pipeline } from './pipeline.ts';
import { formatTiming } from './timing.ts';

const SAVEPOINT = 'pg_psql_temporary_savepoint';
/** After these, the savepoint is gone or must stay. */
const MOVES_SAVEPOINTS = ['COMMIT', 'SAVEPOINT', 'RELEASE', 'ROLLBACK'];
const PIPELINE_STEPS = ['start-pipeline', 'end-pipeline', 'sync', 'flush', 'flush-request', 'get-results'];
const RUNS_NOTHING = ['describe', 'parse', 'close'];
const UNLISTED = { unlisted: true };
const NO_OPTIONS: SendOptions = {};

/** Runs the user's statements, with all that the settings wrap around them. */
export class Executor implements Execution {
  timing = false;
  lastError: ServerError | undefined;
  private readonly engine: Engine;
  private readonly userPipeline: Pipeline;
  /** The command tag of the last statement. */
  private tag = '';
  private encodingName: string | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
    this.userPipeline = new Pipeline(engine);
  }

  get pipeline(): Execution['pipeline'] {
    return this.userPipeline.state;
  }

  async send(sql: string, options: SendOptions = NO_OPTIONS): Promise<boolean> {
    const { engine } = this;
    const isStatement = !PIPELINE_STEPS.includes(options.protocol?.kind ?? '');
    const hooks =
      isStatement && !RUNS_NOTHING.includes(options.protocol?.kind ?? '')
        ? engine.registry.hooks(engine.input.interactive)
        : [];
    let succeeded = false;
    try {
      if (options.instead) return await options.instead(sql).then(() => true);
      for (const hook of hooks) await hook.before(sql);
      if (engine.settings.SINGLESTEP) await this.confirmStep(sql);
      const startedAt = hooks.length > 0 ? performance.now() : 0;
      succeeded = await this.run(sql, options, isStatement);
      for (const hook of hooks) await hook.after(sql, succeeded, performance.now() - startedAt);
    } catch (error) {
      succeeded = false;
      engine.report(error);
    }
    if (engine.connections.session?.lost) await engine.connections.recover();
    return succeeded;
  }

  /** What follows every statement, sent ahead or not. Gives whether it still counts as a success. */
  conclude(session: Session, sql: string, succeeded: boolean): boolean {
    const { output, settings } = this.engine;
    if (!succeeded && settings.ECHO === 'errors') output.note(`STATEMENT:  ${sql}`);
    this.trackEncoding();
    for (const { channel, payload, processId } of session.notifications.splice(0)) {
      const carrying = payload === '' ? '' : ` with payload "${payload}"`;
      output.query.write(
        `Asynchronous notification "${channel}"${carrying} received from server process with PID ${processId}.\n`,
      );
    }
    return output.hasFailed ? this.engine.attempt(() => output.check()) && succeeded : succeeded;
  }

  recordSuccess(rowCount: string): void {
    const { variables } = this.engine;
    variables.report('ERROR', 'false');
    variables.report('SQLSTATE', '00000');
    variables.report('ROW_COUNT', rowCount);
  }

  /** Sets the variables for a failed statement, and gives the error to print. */
  recordFailure(reply: Extract<Reply, { kind: 'error' | 'lost' }>, { sql }: Request): Error {
    const { settings, database } = this.engine;
    const error =
      reply.kind === 'lost'
        ? reply.error
        : new DatabaseError({ fields: reply.fields, sql, encoding: database.encoding }, settings);
    this.recordError(error);
    return error;
  }

  /** A failure that is not the server's has no code or message. */
  recordError(error: Error | undefined): void {
    const { variables } = this.engine;
    const known = error instanceof DatabaseError ? error : undefined;
    this.lastError = known ?? this.lastError;
    variables.report('ERROR', 'true');
    variables.report('SQLSTATE', known?.sqlState ?? '');
    variables.report('ROW_COUNT', '0');
    variables.report('LAST_ERROR_SQLSTATE', known?.sqlState ?? '');
    variables.report('LAST_ERROR_MESSAGE', known?.message ?? '');
  }

  trackEncoding(): void {
    const { name } = this.engine.database.encoding;
    if (name !== this.encodingName) this.engine.variables.report('ENCODING', (this.encodingName = name));
  }

  refusalInPipeline(): string {
    return this.userPipeline.refusal();
  }

  forgetSession(): void {
    this.userPipeline.reset();
    this.encodingName = this.engine.connections.session?.encoding.name;
  }

  private async run(sql: string, options: SendOptions, isStatement: boolean): Promise<boolean> {
    const { settings, output, connections, database, input, activities } = this.engine;
    const session = connections.required;
    if (!options.bare) {
      if (settings.ECHO === 'queries' && !settings.SINGLESTEP) output.stdout.write(`${sql}\n`);
      output.log?.write(queryListing(sql));
    }
    if (connections.pendingCancel) await connections.pendingCancel;

    const inPipeline = this.pipeline !== 'off';
    const isWrapped = !inPipeline && !options.bare;
    if (!settings.AUTOCOMMIT && isWrapped && session.transaction === 'idle' && wantsTransaction(sql)) {
      await database.query('BEGIN', [], UNLISTED);
    }
    const rollsBack =
      settings.ON_ERROR_ROLLBACK === 'on' || (settings.ON_ERROR_ROLLBACK === 'interactive' && input.interactive);
    const isGuarded = rollsBack && isStatement && isWrapped && session.transaction === 'open';
    if (isGuarded) await database.query(`SAVEPOINT ${SAVEPOINT}`, [], UNLISTED);

    const startedAt = this.timing ? performance.now() : 0;
    const [succeeded, finishedAt] = await activities.track({ kind: 'query', label: sql }, () =>
      this.exchange(session, sql, options, inPipeline || !isStatement),
    );
    if (session.lost) return false;
    if (isGuarded) await this.leaveSavepoint(session);
    if (this.timing) output.stdout.write(`${formatTiming((finishedAt ?? performance.now()) - startedAt)}\n`);
    return this.conclude(session, sql, succeeded);
  }

  private async exchange(
    session: Session,
    sql: string,
    options: SendOptions,
    pipelined: boolean,
  ): Promise<[boolean, number?]> {
    this.tag = '';
    try {
      if (pipelined) return [await this.userPipeline.step(session, sql, options)];
      if (options.protocol?.kind === 'describe')
        return await describeResult(this.engine, session, sql).then(() => [true]);
      const { frames, request } = prepareRequest(this.engine, sql, options);
      session.queue(frames);
      if (options.protocol) session.queue(messages.sync());
      const exchange = new Exchange(this.engine, session, request, options);
      const succeeded = await exchange.run();
      this.tag = exchange.presenter.tag;
      return [succeeded, exchange.finishedAt];
    } catch (error) {
      if (error instanceof DatabaseError) this.recordError(error);
      this.engine.report(error);
      return [false];
    }
  }

  private async leaveSavepoint({ transaction }: Session): Promise<void> {
    const { database } = this.engine;
    if (transaction === 'failed') await database.query(`ROLLBACK TO ${SAVEPOINT}`, [], UNLISTED);
    else if (transaction === 'open' && !MOVES_SAVEPOINTS.includes(this.tag))
      await database.query(`RELEASE ${SAVEPOINT}`, [], UNLISTED);
  }

  private async confirmStep(sql: string): Promise<void> {
    const { output, input } = this.engine;
    output.stdout.write(
      `/**(Single step mode: verify command)******************************************/\n${sql}\n` +
        '/**(press return to proceed or enter x and return to cancel)*******************/\n',
    );
    if ((await input.readLine())?.startsWith('x')) fail();
  }
}
