import type { ProtocolStep } from '../api/index.ts';
import { ClientError, Exit, Status } from '../errors.ts';
import type { HookedStatement } from '../registry/hooks.ts';
import type { VariableStore } from '../variables/store.ts';
import * as frames from '../wire/frames.ts';
import { tagOf } from '../wire/queries.ts';
import type { Request, Session } from '../wire/session.ts';
import { partSizeFor } from './parts.ts';
import { Presenter, type PresenterContext } from './presenter.ts';
import { prepareRequest } from './requests.ts';

const SYNC = 'sync';
const REFUSAL = 'synchronous command execution functions are not allowed in pipeline mode';

const NOT_RUN = 'Pipeline aborted, command did not run';

const WITHOUT_PARAMETERS: ProtocolStep = { kind: 'bind', parameters: [] };

export interface PipelineContext extends PresenterContext {
  readonly variables: Pick<VariableStore, 'report'>;
}

interface Queued extends Request {
  readonly hooked?: HookedStatement;
}

/** How one reading of results has gone so far. */
interface Reading {
  succeeded: boolean;
  /** One message stands for all the commands that an error keeps from running. */
  isAbortExplained: boolean;
}

/** The user's own pipeline: statements are queued, and their results are read when asked for. */
export class Pipeline {
  state: 'off' | 'on' | 'aborted' = 'off';
  /** The statements whose `after` hooks have yet to run. They outlast `reset`. */
  readonly hooked: HookedStatement[] = [];
  private readonly context: PipelineContext;
  /** The last statement to succeed since a Sync, which an error at the commit is put down to. */
  private uncommitted: HookedStatement | undefined;
  private queue: (Queued | typeof SYNC)[] = [];
  private syncCount = 0;
  /** The commands at the end of the queue that the server has not been told to answer. */
  private unflushed = 0;
  private refusals = 0;

  constructor(context: PipelineContext) {
    this.context = context;
  }

  reset(): void {
    this.state = 'off';
    this.queue = [];
    this.uncommitted = undefined;
    this.syncCount = 0;
    this.unflushed = 0;
    this.refusals = 0;
    this.publish();
  }

  /** libpq keeps its earlier errors while commands are queued, and scripts see them again. */
  refusal(): string {
    this.refusals = this.queue.length === 0 ? 1 : this.refusals + 1;
    return `${REFUSAL}\n`.repeat(this.refusals);
  }

  async step(
    session: Session,
    sending: { sql: string; protocol?: ProtocolStep; hooked?: HookedStatement },
  ): Promise<boolean> {
    const { sql, protocol = WITHOUT_PARAMETERS, hooked } = sending;
    try {
      switch (protocol.kind) {
        case 'start-pipeline':
          if (this.state === 'off') this.state = 'on';
          return true;
        case 'sync':
        case 'end-pipeline':
          if (this.state === 'off') throw new ClientError('cannot send pipeline when not in pipeline mode');
          session.queue(frames.sync());
          this.queue.push(SYNC);
          this.syncCount += 1;
          this.unflushed = 0;
          if (protocol.kind === 'sync') return true;
          return await this.read(session, Infinity).finally(() => this.reset());
        case 'flush-request':
          session.queue(frames.flush());
          this.unflushed = 0;
          return true;
        case 'flush':
          session.flush();
          return true;
        case 'get-results':
          if (this.queue.length === this.unflushed) throw new ClientError('No pending results to get');
          return await this.read(session, Math.min(protocol.count || Infinity, this.queue.length - this.unflushed));
        case 'describe':
          throw new ClientError(this.refusal());
        default: {
          const { bytes, request } = prepareRequest(sql, protocol, partSizeFor(this.context, {}));
          session.queue(bytes);
          this.queue.push({ ...request, hooked });
          this.unflushed += 1;
          return true;
        }
      }
    } finally {
      this.publish();
    }
  }

  private async read(session: Session, most: number): Promise<boolean> {
    const { output, settings } = this.context;
    const entries = this.queue.splice(0, Math.min(most, this.queue.length - this.unflushed));
    this.refusals = 0;
    if (settings.FETCH_COUNT > 0 && (this.state === 'aborted' || entries[0] === SYNC)) {
      output.warn('fetching results in chunked mode failed');
    }
    const reading: Reading = { succeeded: true, isAbortExplained: false };
    let position = 0;
    for (let resultsLeft = most; resultsLeft > 0 && position < entries.length; resultsLeft -= 1) {
      const entry = entries[position]!;
      const isLast = resultsLeft === 1 || position === entries.length - 1;
      if (entry === SYNC) await this.readSync(session, reading, isLast);
      else if (this.state === 'aborted') this.skipCommand(entry, reading);
      else await this.readCommand(session, entry, reading, isLast);
      if (session.lost) return false;
      // An error at the commit counts as a result of its own, and the Sync is still to be read.
      const commitFailed = entry === SYNC && this.state === 'aborted';
      if (!commitFailed) position += 1;
    }
    if (position < entries.length) this.queue = entries.slice(position).concat(this.queue);
    return reading.succeeded;
  }

  private async readSync(session: Session, reading: Reading, isLast: boolean): Promise<void> {
    const succeeded = await this.readOne(session, { sql: undefined, hooked: this.uncommitted });
    reading.succeeded &&= succeeded;
    reading.isAbortExplained = false;
    this.uncommitted = undefined;
    if (this.state === 'aborted') return;
    this.syncCount -= 1;
    // The result variables tell of the last thing read, even if that is a Sync after an error.
    if (isLast) this.context.results.recordSuccess('0');
  }

  private async readCommand(session: Session, command: Queued, reading: Reading, isLast: boolean): Promise<void> {
    const succeeded = await this.readOne(session, command, isLast);
    const hasAborted = this.state !== 'on';
    reading.succeeded &&= succeeded;
    reading.isAbortExplained = hasAborted;
    this.uncommitted = hasAborted ? undefined : (command.hooked ?? this.uncommitted);
  }

  /** After an error, the server answers nothing until the next Sync. */
  private skipCommand(command: Queued, reading: Reading): void {
    if (!reading.isAbortExplained) this.context.output.note(NOT_RUN);
    command.hooked?.settle({ error: new ClientError(NOT_RUN) });
    reading.succeeded = false;
    reading.isAbortExplained = true;
  }

  private async readOne(session: Session, request: Queued, isLast = false): Promise<boolean> {
    const presenter = new Presenter(this.context, {});
    for (;;) {
      const reply = await session.next(request);
      if (reply.kind === 'ready') {
        this.state = 'on';
      } else if (reply.kind === 'error' || reply.kind === 'lost') {
        await presenter.endParts();
        const error = this.context.results.recordFailure(reply, request);
        request.hooked?.settle({ error });
        presenter.failed(error);
        this.state = 'aborted';
      } else if (reply.kind.startsWith('copy')) {
        this.context.output.note('COPY in a pipeline is not supported, aborting connection');
        throw new Exit(Status.badConnection);
      } else {
        await presenter.show(reply, isLast);
        if (reply.kind === 'rows' && reply.tag === undefined) continue;
        request.hooked?.settle({ tag: tagOf(reply) });
      }
      return presenter.succeeded;
    }
  }

  private publish(): void {
    const { variables } = this.context;
    variables.report('PIPELINE_COMMAND_COUNT', String(this.unflushed));
    variables.report('PIPELINE_SYNC_COUNT', String(this.syncCount));
    variables.report('PIPELINE_RESULT_COUNT', String(this.queue.length - this.syncCount - this.unflushed));
  }
}
