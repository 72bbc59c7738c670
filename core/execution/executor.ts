import type { Column, Execution, SendOptions, ServerError } from '../api/index.ts';
import { fail } from '../errors.ts';
import { wantsTransaction } from '../lexer/statements.ts';
import type { ActivityTracker } from '../output/activities.ts';
import type { Hooks } from '../registry/hooks.ts';
import * as frames from '../wire/frames.ts';
import { finalReply } from '../wire/queries.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { Session } from '../wire/session.ts';
import { conclude } from './conclude.ts';
import type { Connections } from './connections.ts';
import { queryListing, type ShellDatabase } from './database.ts';
import { Exchange, type ExchangeContext } from './exchange.ts';
import type { Turn } from './gate.ts';
import { partSizeFor } from './parts.ts';
import type { Pipeline } from './pipeline.ts';
import { prepareRequest } from './requests.ts';
import { formatTiming } from './timing.ts';

const SAVEPOINT = 'pg_psql_temporary_savepoint';
/** After these, the savepoint is gone or must stay. */
const MOVES_SAVEPOINTS = ['COMMIT', 'SAVEPOINT', 'RELEASE', 'ROLLBACK'];
const PIPELINE_STEPS = ['start-pipeline', 'end-pipeline', 'sync', 'flush', 'flush-request', 'get-results'];
const RUNS_NOTHING = [...PIPELINE_STEPS, 'describe', 'parse', 'close'];
const UNLISTED = { unlisted: true };
const NO_OPTIONS: SendOptions = {};

export interface ExecutorContext extends ExchangeContext {
  readonly pipeline: Pipeline;
  readonly hooks: Hooks;
  readonly activities: Pick<ActivityTracker, 'track'>;
  readonly database: Pick<ShellDatabase, 'query'>;
  readonly connections: Pick<Connections, 'recover'>;
  describeColumns(columns: readonly Column[]): Promise<void>;
  /** The next line of standard input. */
  readLine(): Promise<string | undefined>;
}

interface Outcome {
  readonly succeeded: boolean;
  /** The last command tag. */
  readonly tag?: string;
  /** When the server had finished, if that was before its results were printed. */
  readonly finishedAt?: number;
}

/** Runs the user's statements, with all that the settings wrap around them. */
export class Executor implements Execution {
  timing = false;
  private readonly context: ExecutorContext;

  constructor(context: ExecutorContext) {
    this.context = context;
  }

  get lastError(): ServerError | undefined {
    return this.context.results.lastError;
  }

  get pipeline(): Execution['pipeline'] {
    return this.context.pipeline.state;
  }

  async send(sql: string, options: SendOptions = NO_OPTIONS): Promise<boolean> {
    const { output, current, connections } = this.context;
    let succeeded = true;
    try {
      if (options.instead) await options.instead(sql);
      else succeeded = await this.runBetweenHooks(sql, options);
    } catch (error) {
      succeeded = false;
      output.report(error);
    }
    if (current.session?.lost) await connections.recover();
    return succeeded;
  }

  private async runBetweenHooks(sql: string, options: SendOptions): Promise<boolean> {
    const runsNothing = RUNS_NOTHING.includes(options.protocol?.kind ?? '');
    const hooks = runsNothing ? [] : this.context.hooks.applying(this.context.origin().interactive);
    for (const hook of hooks) await hook.before(sql);
    if (this.context.settings.SINGLESTEP) await this.confirmStep(sql);
    const startedAt = hooks.length > 0 ? performance.now() : 0;
    const succeeded = await this.run(sql, options);
    for (const hook of hooks) await hook.after(sql, succeeded, performance.now() - startedAt);
    return succeeded;
  }

  private async run(sql: string, options: SendOptions): Promise<boolean> {
    const { settings, output, current, gate, activities } = this.context;
    const session = current.required;
    if (!options.bare) {
      if (settings.ECHO === 'queries' && !settings.SINGLESTEP) output.stdout.write(`${sql}\n`);
      output.log?.write(queryListing(sql));
    }
    const isPipelineStep = PIPELINE_STEPS.includes(options.protocol?.kind ?? '');
    const isWrapped = this.pipeline === 'off' && !options.bare;
    if (isWrapped && this.needsBegin(session, sql)) await this.control('BEGIN');
    const hasSavepoint = isWrapped && !isPipelineStep && this.needsSavepoint(session);
    if (hasSavepoint) await this.control(`SAVEPOINT ${SAVEPOINT}`);

    const turn = await gate.enter();
    const startedAt = this.timing ? performance.now() : 0;
    const outcome = await activities.track({ kind: 'query', label: sql }, () => this.exchange(turn, sql, options));
    if (session.lost) return false;

    if (hasSavepoint) await this.leaveSavepoint(session, outcome.tag ?? '');
    if (this.timing) output.stdout.write(`${formatTiming((outcome.finishedAt ?? performance.now()) - startedAt)}\n`);
    if (options.repeated) return outcome.succeeded;
    return conclude(this.context, { session, sql, succeeded: outcome.succeeded });
  }

  /** Sends the statement, deals with the replies, and ends the turn. */
  private async exchange(turn: Turn, sql: string, options: SendOptions): Promise<Outcome> {
    const { current, pipeline, results, output } = this.context;
    const { protocol } = options;
    try {
      const session = current.required;
      if (this.pipeline !== 'off' || PIPELINE_STEPS.includes(protocol?.kind ?? '')) {
        return { succeeded: await pipeline.step(session, sql, protocol) };
      }
      const { bytes, request } = prepareRequest(sql, protocol, partSizeFor(this.context, options));
      session.queue(bytes);
      if (protocol) session.queue(frames.sync());
      if (protocol?.kind === 'describe') {
        const reply = await finalReply(session, request, this.context.settings);
        turn.end();
        return await this.describe(reply.kind === 'rows' ? reply.columns : []);
      }
      const exchange = new Exchange(this.context, { session, request, options, turn, isTimed: this.timing });
      const succeeded = await exchange.run();
      return { succeeded, tag: exchange.presenter.tag, finishedAt: exchange.finishedAt };
    } catch (error) {
      if (error instanceof DatabaseError) results.recordError(error);
      output.report(error);
      return { succeeded: false };
    } finally {
      turn.end();
    }
  }

  private async describe(columns: readonly Column[]): Promise<Outcome> {
    await this.context.describeColumns(columns);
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

  private async leaveSavepoint({ transaction }: Session, tag: string): Promise<void> {
    if (transaction === 'failed') await this.control(`ROLLBACK TO ${SAVEPOINT}`);
    else if (transaction === 'open' && !MOVES_SAVEPOINTS.includes(tag)) await this.control(`RELEASE ${SAVEPOINT}`);
  }

  private control(sql: string): Promise<unknown> {
    return this.context.database.query(sql, [], UNLISTED);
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
