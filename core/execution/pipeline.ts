import { ClientError } from '../errors.ts';
import type { HookedStatement } from '../registry/hooks.ts';
import * as frames from '../wire/frames.ts';
import type { Needs } from './needs.ts';
import type { Statement } from './statement.ts';

const SYNCS = ['sync', 'end-pipeline'];
const CONTROLS = [...SYNCS, 'start-pipeline', 'flush', 'flush-request', 'get-results'];
const REFUSAL = 'synchronous command execution functions are not allowed in pipeline mode';
const NOT_RUN = 'Pipeline aborted, command did not run';

const isSync = ({ options }: Statement): boolean => SYNCS.includes(options.protocol?.kind ?? '');

/** Whether the statement is a command such as `\syncpipeline`, which has no SQL of its own. */
export const isPipelineControl = ({ options }: Statement): boolean =>
  options.protocol !== undefined && CONTROLS.includes(options.protocol.kind);

/** The user's own pipeline: statements are queued, and their results are read when the user asks for them. */
export class Pipeline {
  state: 'off' | 'on' | 'aborted' = 'off';
  /** The statements whose `after` hooks have yet to run. `reset` keeps them. */
  readonly hooked: HookedStatement[] = [];
  /** The last statement to succeed since a Sync. Hooks are told that an error at the commit is this statement's. */
  private uncommitted: HookedStatement | undefined;
  private queue: Statement[] = [];
  private syncCount = 0;
  /** The number of commands at the end of the queue that the server has not been asked to answer. */
  private unflushed = 0;
  private refusals = 0;

  constructor(private readonly context: Needs<'output' | 'settings' | 'results' | 'variables'>) {}

  reset(): void {
    this.state = 'off';
    this.queue = [];
    this.uncommitted = undefined;
    this.syncCount = 0;
    this.unflushed = 0;
    this.refusals = 0;
    this.reportCounts();
  }

  /** Returns the error for a query in a pipeline. libpq repeats its earlier ones for as long as commands are queued. */
  refusal(): string {
    this.refusals = this.queue.length === 0 ? 1 : this.refusals + 1;
    return `${REFUSAL}\n`.repeat(this.refusals);
  }

  /** Queues a statement, or carries out a control command. */
  async take(statement: Statement): Promise<void> {
    const { session } = statement;
    const { protocol } = statement.options;
    const answerable = this.queue.length - this.unflushed;
    try {
      switch (protocol?.kind) {
        case 'start-pipeline':
          if (this.state === 'off') this.state = 'on';
          return;
        case 'sync':
        case 'end-pipeline':
          if (this.state === 'off') throw new ClientError('cannot send pipeline when not in pipeline mode');
          this.enqueue(statement);
          this.syncCount += 1;
          this.unflushed = 0;
          if (protocol.kind === 'end-pipeline') await this.read(statement, Infinity).finally(() => this.reset());
          return;
        case 'flush-request':
          session.queue(frames.flush());
          this.unflushed = 0;
          return;
        case 'flush':
          return session.flush();
        case 'get-results':
          if (answerable === 0) throw new ClientError('No pending results to get');
          return await this.read(statement, Math.min(protocol.count || Infinity, answerable));
        case 'describe':
          throw new ClientError(this.refusal());
        default:
          this.enqueue(statement);
          this.unflushed += 1;
      }
    } finally {
      this.reportCounts();
    }
  }

  private enqueue(statement: Statement): void {
    statement.session.queue(statement.encode({ isPipelined: true }));
    this.queue.push(statement);
  }

  /** Shows up to `most` results on behalf of `command`, which fails if any of them does. */
  private async read(command: Statement, most: number): Promise<void> {
    const { output, settings } = this.context;
    const entries = this.queue.splice(0, Math.min(most, this.queue.length - this.unflushed));
    this.refusals = 0;
    if (settings.FETCH_COUNT > 0 && (this.state === 'aborted' || isSync(entries[0]!))) {
      output.warn('fetching results in chunked mode failed');
    }
    // One message covers all the commands that an error keeps from running.
    let isAbortExplained = false;
    let position = 0;
    for (let left = most; left > 0 && position < entries.length && !command.session.lost; left -= 1) {
      const entry = entries[position]!;
      entry.endsReading = left === 1 || position === entries.length - 1;
      const isSkipped = this.state === 'aborted' && !isSync(entry);
      if (isSkipped) {
        // After an error, the server answers nothing until the next Sync.
        if (!isAbortExplained) output.note(NOT_RUN);
        if (!entry.isRefused) entry.hooked?.settle({ error: new ClientError(NOT_RUN) });
      } else {
        await this.readEntry(entry);
      }
      const hasFailed = this.state === 'aborted' || (!isSync(entry) && !entry.presenter.succeeded);
      if (hasFailed) command.presenter.succeeded = false;
      isAbortExplained = this.state === 'aborted' && !isSync(entry);
      // An error at the commit counts as a result of its own, and the Sync has still to be read.
      const hasCommitFailed = this.state === 'aborted' && isSync(entry);
      if (!hasCommitFailed) position += 1;
    }
    this.queue = entries.slice(position).concat(this.queue);
  }

  private async readEntry(entry: Statement): Promise<void> {
    if (isSync(entry)) entry.hooked = this.uncommitted;
    const { kind } = await entry.receive();
    this.state = kind === 'error' || kind === 'lost' ? 'aborted' : 'on';
    const isAwaitingCommit = this.state === 'on' && !isSync(entry);
    this.uncommitted = isAwaitingCommit ? (entry.hooked ?? this.uncommitted) : undefined;
    if (!isSync(entry)) return;
    entry.hooked = undefined;
    if (this.state === 'aborted') return;
    this.syncCount -= 1;
    // The result variables describe the last thing read, even if that is a Sync after an error.
    if (entry.endsReading) this.context.results.recordSuccess('0');
  }

  private reportCounts(): void {
    const { variables } = this.context;
    variables.report('PIPELINE_COMMAND_COUNT', String(this.unflushed));
    variables.report('PIPELINE_SYNC_COUNT', String(this.syncCount));
    variables.report('PIPELINE_RESULT_COUNT', String(this.queue.length - this.syncCount - this.unflushed));
  }
}
