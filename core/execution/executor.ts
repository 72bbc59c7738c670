import type { Column, Execution, SendOptions, ServerError } from '../api/index.ts';
import { fail } from '../errors.ts';
import { wantsTransaction } from '../lexer/statements.ts';
import type { ActivityTracker } from '../output/activities.ts';
import type { Formats } from '../registry/formats.ts';
import type { HookedStatement, Hooks } from '../registry/hooks.ts';
import type { Recovery } from '../wire/current-session.ts';
import * as frames from '../wire/frames.ts';
import { finalReply } from '../wire/queries.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Session } from '../wire/session.ts';
import { conclude } from './conclude.ts';
import { queryListing, type ShellDatabase } from './database.ts';
import { Exchange, skipUnreadData, type ExchangeContext } from './exchange.ts';
import type { Turn } from './gate.ts';
import { beginStatement } from './hooked-statements.ts';
import { partSizeFor } from './parts.ts';
import type { Pipeline } from './pipeline.ts';
import { PreparedStatements } from './prepared-statements.ts';
import { prepareRequest } from './requests.ts';
import { formatTiming } from './timing.ts';

const SAVEPOINT = 'pg_psql_temporary_savepoint';
/** After these, the savepoint is gone or must stay. */
const MOVES_SAVEPOINTS = ['COMMIT', 'SAVEPOINT', 'RELEASE', 'ROLLBACK'];
const PIPELINE_STEPS = ['start-pipeline', 'end-pipeline', 'sync', 'flush', 'flush-request', 'get-results'];
const UNLISTED = { unlisted: true };
/** The savepoints of ON_ERROR_ROLLBACK only undo a statement whose failure the hooks are told of. */
const UNSEEN = { unlisted: true, lookup: true };
const NO_OPTIONS: SendOptions = {};

export interface ExecutorContext extends ExchangeContext {
  readonly pipeline: Pipeline;
  readonly hooks: Hooks;
  readonly formats: Pick<Formats, 'isSameInParts' | 'describeColumns'>;
  readonly activities: ActivityTracker;
  readonly database: Pick<ShellDatabase, 'query' | 'transaction' | 'reported'>;
  readonly connections: Recovery;
  /** The next line of standard input. */
  readLine(): Promise<string | undefined>;
}

/** A query string that is to be sent. */
interface Sending {
  readonly sql: string;
  readonly options: SendOptions;
  readonly hooked?: HookedStatement;
}

interface Outcome {
  readonly succeeded: boolean;
  /** The command tag of each statement. */
  readonly tags?: ReadonlySet<string>;
  /** When the server had finished, if that was before its results were printed. */
  readonly finishedAt?: number;
}

/** Runs the user's statements, with all that the settings wrap around them. */
export class Executor implements Execution {
  timing = false;
  private readonly context: ExecutorContext;
  private readonly prepared: PreparedStatements;

  constructor(context: ExecutorContext) {
    this.context = context;
    this.prepared = new PreparedStatements(context.database);
  }

  get lastError(): ServerError | undefined {
    return this.context.results.lastError;
  }

  /** Keeps the server's error that ended a command as the last one. */
  noteFailure(error: unknown): void {
    this.context.results.remember(error);
  }

  get pipeline(): Execution['pipeline'] {
    return this.context.pipeline.state;
  }

  async send(sql: string, options: SendOptions = NO_OPTIONS): Promise<boolean> {
    const { output, current, connections, hooks, pipeline } = this.context;
    let succeeded = true;
    try {
      if (options.instead) await options.instead(sql);
      else if (hooks.apply) succeeded = await this.runBetweenHooks(sql, options);
      else succeeded = await this.run({ sql, options });
    } catch (error) {
      succeeded = false;
      output.report(error);
    }
    if (current.session?.lost) await connections.recover();
    const hasPipelineEnded = pipeline.state === 'off' && pipeline.hooked.length > 0;
    if (hasPipelineEnded && !(await this.finishHooks())) return false;
    return succeeded;
  }

  /** Runs the `after` hooks of a pipeline's statements, which wait for its end since they could send nothing in it. */
  async finishHooks(): Promise<boolean> {
    let allSucceeded = true;
    for (const hooked of this.context.pipeline.hooked.splice(0)) {
      if (!(await hooked.finish())) allSucceeded = false;
    }
    return allSucceeded;
  }

  private async runBetweenHooks(sql: string, options: SendOptions): Promise<boolean> {
    const inPipeline = this.pipeline !== 'off';
    const hooked = await this.begin(sql, options, inPipeline);
    if (hooked && inPipeline) this.context.pipeline.hooked.push(hooked);
    let succeeded = false;
    try {
      succeeded = await this.run({ sql, options, hooked });
    } catch (error) {
      if (!hooked?.isSettled) hooked?.settle({ error });
      throw error;
    } finally {
      if (hooked && !inPipeline) {
        const hooksSucceeded = await hooked.finish();
        succeeded &&= hooksSucceeded;
      }
    }
    return succeeded;
  }

  private async begin(sql: string, options: SendOptions, inPipeline: boolean): Promise<HookedStatement | undefined> {
    const { hooks, output, current } = this.context;
    const session = current.required;
    try {
      return await beginStatement({ hooks, prepared: this.prepared, inPipeline }, sql, options.protocol);
    } catch (error) {
      // Reported first, while the script is still at the statement's line.
      output.report(error);
      const runsText = options.protocol === undefined || options.protocol.kind === 'bind';
      if (runsText) await skipUnreadData(this.context.origin(), { session, request: { sql }, options }, 0);
      return fail();
    }
  }

  private async run(sending: Sending): Promise<boolean> {
    const { settings, output, current, gate, activities, database } = this.context;
    const { sql, options } = sending;
    if (settings.SINGLESTEP) await this.confirmStep(sql);
    const session = current.required;
    if (!options.bare) {
      if (settings.ECHO === 'queries' && !settings.SINGLESTEP) output.stdout.write(`${sql}\n`);
      output.log?.write(queryListing(sql));
    }
    const isWrapped = this.pipeline === 'off' && !options.bare;
    if (isWrapped && this.needsBegin(session, sql)) await database.query('BEGIN', [], UNLISTED);
    const hasSavepoint = isWrapped && !isPipelineStep(options) && this.needsSavepoint(session);
    if (hasSavepoint) await this.control(`SAVEPOINT ${SAVEPOINT}`);

    const turn = await gate.enter();
    const startedAt = this.timing ? performance.now() : 0;
    const outcome = await activities.track({ kind: 'query', label: sql }, () => this.exchange(turn, sending));
    if (session.lost) return false;

    if (hasSavepoint) await this.leaveSavepoint(session, outcome.tags);
    if (this.timing) output.stdout.write(`${formatTiming((outcome.finishedAt ?? performance.now()) - startedAt)}\n`);
    if (options.repeated) return outcome.succeeded;
    return conclude(this.context, { session, sql, succeeded: outcome.succeeded });
  }

  /** Sends the statement, deals with the replies, and ends the turn. */
  private async exchange(turn: Turn, { sql, options, hooked }: Sending): Promise<Outcome> {
    const { current, pipeline, results, output } = this.context;
    const { protocol } = options;
    try {
      const session = current.required;
      if (this.pipeline !== 'off' || isPipelineStep(options)) {
        return { succeeded: await pipeline.step(session, { sql, protocol, hooked }) };
      }
      const { bytes, request } = prepareRequest(sql, protocol, partSizeFor(this.context, options));
      session.queue(bytes);
      if (protocol) session.queue(frames.sync());
      if (protocol?.kind === 'describe') {
        const reply = await finalReply(session, request, this.context.settings);
        turn.end();
        return await this.describe(reply.kind === 'rows' ? reply.columns : []);
      }
      const exchange = new Exchange(this.context, { session, request, options, turn, hooked, isTimed: this.timing });
      const succeeded = await exchange.run();
      return { succeeded, tags: exchange.tags, finishedAt: exchange.finishedAt };
    } catch (error) {
      if (!hooked?.isSettled) hooked?.settle({ error });
      if (error instanceof DatabaseError) results.recordError(error);
      output.report(error);
      return { succeeded: false };
    } finally {
      turn.end();
    }
  }

  private async describe(columns: readonly Column[]): Promise<Outcome> {
    await this.context.formats.describeColumns(columns);
    this.context.results.recordSuccess(String(columns.length));
    return { succeeded: true };
  }

  private needsBegin(session: Session, sql: string): boolean {
    return !this.context.settings.AUTOCOMMIT && session.transaction === 'idle' && wantsTransaction(sql);
  }

  private needsSavepoint(session: Session): boolean {
    const { ON_ERROR_ROLLBACK } = this.context.settings;
    if (session.transaction !== 'open' || ON_ERROR_ROLLBACK === 'off') return false;
    return ON_ERROR_ROLLBACK === 'on' || this.context.origin().interactive;
  }

  private async leaveSavepoint({ transaction }: Session, tags: ReadonlySet<string> | undefined): Promise<void> {
    const isMoved = MOVES_SAVEPOINTS.some((tag) => tags?.has(tag));
    if (transaction === 'failed') await this.control(`ROLLBACK TO ${SAVEPOINT}`);
    else if (transaction === 'open' && !isMoved) await this.control(`RELEASE ${SAVEPOINT}`);
  }

  private control(sql: string): Promise<unknown> {
    return this.context.database.query(sql, [], UNSEEN);
  }

  private async confirmStep(sql: string): Promise<void> {
    this.context.output.stdout.write(
      `/**(Single step mode: verify command)******************************************/\n${sql}\n` +
        '/**(press return to proceed or enter x and return to cancel)*******************/\n',
    );
    const answer = await this.context.readLine();
    if (answer?.startsWith('x')) fail();
  }
}

function isPipelineStep({ protocol }: SendOptions): boolean {
  return protocol !== undefined && PIPELINE_STEPS.includes(protocol.kind);
}
