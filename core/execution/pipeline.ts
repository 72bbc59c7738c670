import type { SendOptions } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { ClientError, Exit, Status } from '../errors.ts';
import * as messages from '../session/messages.ts';
import type { Request, Session } from '../session/session.ts';
import { prepareRequest } from './exchange.ts';
import { Presenter } from './presenter.ts';

const SYNC = 'sync';
const REFUSAL = 'synchronous command execution functions are not allowed in pipeline mode';

/** The user's own pipeline: statements are queued, and their results are read when asked for. */
export class Pipeline {
  state: 'off' | 'on' | 'aborted' = 'off';
  private readonly engine: Engine;
  private queue: (Request | typeof SYNC)[] = [];
  private syncCount = 0;
  /** The commands at the end of the queue that the server has not been told to answer. */
  private unflushed = 0;
  private refusals = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  reset(): void {
    this.state = 'off';
    this.queue = [];
    this.syncCount = this.unflushed = this.refusals = 0;
    this.publish();
  }

  /** libpq keeps its earlier errors while commands are queued, and scripts see them again. */
  refusal(): string {
    this.refusals = this.queue.length === 0 ? 1 : this.refusals + 1;
    return `${REFUSAL}\n`.repeat(this.refusals);
  }

  async step(session: Session, sql: string, options: SendOptions): Promise<boolean> {
    const { protocol = { kind: 'bind', parameters: [] } } = options;
    try {
      switch (protocol.kind) {
        case 'start-pipeline':
          if (this.state === 'off') this.state = 'on';
          return true;
        case 'sync':
        case 'end-pipeline':
          if (this.state === 'off') throw new ClientError('cannot send pipeline when not in pipeline mode');
          session.queue(messages.sync());
          this.queue.push(SYNC);
          this.syncCount += 1;
          this.unflushed = 0;
          return protocol.kind === 'sync' || (await this.read(session, Infinity).finally(() => this.reset()));
        case 'flush-request':
          session.queue(messages.flush());
          this.unflushed = 0;
          return true;
        case 'flush':
          session.flush();
          return true;
        case 'get-results':
          if (this.queue.length === this.unflushed) throw new ClientError('No pending results to get');
          return await this.read(session, protocol.count || Infinity);
        case 'describe':
          throw new ClientError(this.refusal());
        default: {
          const { frames, request } = prepareRequest(this.engine, sql, { protocol });
          session.queue(frames);
          this.queue.push(request);
          this.unflushed += 1;
          return true;
        }
      }
    } finally {
      this.publish();
    }
  }

  private async read(session: Session, most: number): Promise<boolean> {
    const { output, settings } = this.engine;
    const entries = this.queue.splice(0, Math.min(most, this.queue.length - this.unflushed));
    this.refusals = 0;
    if (settings.FETCH_COUNT > 0 && (this.state === 'aborted' || entries[0] === SYNC)) {
      output.warn('fetching results in chunked mode failed');
    }
    let succeeded = true;
    // One message stands for all the commands that an error keeps from running.
    let explained = false;
    for (const entry of entries) {
      if (entry === SYNC) {
        this.syncCount -= 1;
        succeeded = (await this.readOne(session, { sql: undefined })) && succeeded;
        // An error at the commit comes before the server's being ready.
        while (this.state === 'aborted' && !session.lost) await this.readOne(session, { sql: undefined });
        explained = false;
      } else if (this.state === 'aborted') {
        if (!explained) output.note('Pipeline aborted, command did not run');
        [succeeded, explained] = [false, true];
      } else {
        const isFine = await this.readOne(session, entry);
        succeeded &&= isFine;
        explained = this.state !== 'on';
      }
      if (session.lost) return false;
    }
    return succeeded;
  }

  private async readOne(session: Session, request: Request): Promise<boolean> {
    const presenter = new Presenter(this.engine, {});
    for (;;) {
      const reply = await session.next(request);
      if (reply.kind === 'ready') {
        this.state = 'on';
      } else if (reply.kind === 'error' || reply.kind === 'lost') {
        await presenter.endParts();
        presenter.failed(this.engine.execution.recordFailure(reply, request));
        this.state = 'aborted';
      } else if (reply.kind.startsWith('copy')) {
        this.engine.output.note('COPY in a pipeline is not supported, aborting connection');
        throw new Exit(Status.badConnection);
      } else {
        await presenter.show(reply, true);
        if (reply.kind === 'rows' && reply.tag === undefined) continue;
      }
      return presenter.succeeded;
    }
  }

  private publish(): void {
    const { variables } = this.engine;
    variables.report('PIPELINE_COMMAND_COUNT', String(this.unflushed));
    variables.report('PIPELINE_SYNC_COUNT', String(this.syncCount));
    variables.report('PIPELINE_RESULT_COUNT', String(this.queue.length - this.syncCount - this.unflushed));
  }
}
