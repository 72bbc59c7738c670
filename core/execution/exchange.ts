import type { ProtocolStep, SendOptions, Writer } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { ConnectionLost, Failure } from '../errors.ts';
import { countCopiesFromStdin } from '../lexer/statements.ts';
import { WriteFailure } from '../output/writer.ts';
import { feedCopy } from '../session/copy-in.ts';
import { HEADER, readInt32 } from '../session/inbox.ts';
import * as messages from '../session/messages.ts';
import type { Reply, Request, Session } from '../session/session.ts';
import { partSizeFor } from './parts.ts';
import { Presenter } from './presenter.ts';

/** The frames for one of the user's statements, less the Sync that the extended protocol needs. */
export function prepareRequest(
  engine: Engine,
  sql: string,
  options: SendOptions,
): { frames: Buffer; request: Request } {
  const step: ProtocolStep | undefined = options.protocol;
  const partSize = partSizeFor(engine, options);
  switch (step?.kind) {
    case 'parse':
      return { frames: messages.parse(step.statement, sql), request: { sql, endsWith: 'parse' } };
    case 'close':
      return { frames: messages.closeStatement(step.statement), request: { sql: undefined, endsWith: 'close' } };
    case 'bind-named':
      return { frames: messages.execute(step.statement, step.parameters), request: { sql: undefined, partSize } };
    case 'bind':
      return {
        frames: Buffer.concat([messages.parse('', sql), messages.execute('', step.parameters)]),
        request: { sql, partSize },
      };
    default:
      return { frames: messages.query(sql), request: { sql, partSize } };
  }
}

/** Reads and shows the replies to one query string, up to the server's being ready for the next. */
export class Exchange {
  readonly presenter: Presenter;
  /** When the server had finished, by `performance.now()`, if timing is on. */
  finishedAt = 0;
  private readonly engine: Engine;
  private readonly session: Session;
  private readonly request: Request;
  private readonly options: SendOptions;
  private copiesFed = 0;

  constructor(engine: Engine, session: Session, request: Request, options: SendOptions) {
    this.engine = engine;
    this.session = session;
    this.request = request;
    this.options = options;
    this.presenter = new Presenter(engine, options);
  }

  async run(): Promise<boolean> {
    const { session, request, presenter } = this;
    let reply = session.poll(request) ?? (await session.next(request));
    let serverFailed = false;
    while (reply.kind !== 'ready') {
      if (reply.kind === 'error' || reply.kind === 'lost') {
        serverFailed = true;
        await presenter.endParts();
        presenter.failed(this.engine.execution.recordFailure(reply, request));
        if (reply.kind === 'lost') break;
        reply = await session.next(request);
      } else if (reply.kind === 'copy-in') {
        reply = await this.copyIn(reply.binary);
      } else if (reply.kind === 'copy-out') {
        reply = await this.copyOut();
      } else if (reply.kind === 'copy-both' || reply.kind === 'copy-data') {
        session.abandon(new ConnectionLost('unexpected COPY stream from the server, aborting connection'));
        reply = await session.next(request);
      } else {
        // A result is shown only once the next is complete, which tells whether it was the last.
        const isPart = reply.kind === 'rows' && reply.tag === undefined;
        const following = isPart ? undefined : (session.poll(request) ?? (await session.next(request)));
        this.noteTime();
        await presenter.show(reply, following?.kind === 'ready');
        if (isPart) this.cancelIfInterrupted();
        reply = following ?? (await session.next(request));
      }
    }
    if (serverFailed || this.finishedAt === 0) this.noteTime();
    if (presenter.isOpen) await presenter.close();
    if (serverFailed && !session.lost) await this.skipUnreadData();
    return presenter.succeeded;
  }

  /** Ctrl-C or a closed pipe may come while output is being written, when nothing else would stop the server. */
  private cancelIfInterrupted(): void {
    if (this.engine.interruption.requested) this.engine.connections.cancel({ quietly: true });
  }

  private noteTime(): void {
    if (this.engine.execution.timing) this.finishedAt = performance.now();
  }

  private async copyIn(binary: boolean): Promise<Reply> {
    const { session, request, options, engine } = this;
    const data = options.copyFrom ?? engine.input.loop.source.copyData(binary);
    const input = { data, inline: !options.copyFrom, extended: options.protocol !== undefined };
    this.copiesFed += 1;
    const { reply, thrown } = await feedCopy(session, request, input, engine.interruption);
    if (thrown) this.presenter.failed(thrown.error);
    return reply ?? session.next(request);
  }

  private async copyOut(): Promise<Reply> {
    const { session, request, presenter } = this;
    const { output, settings } = this.engine;
    let out: Writer | undefined;
    const attempt = (work: Promise<unknown> | undefined): Promise<unknown> | undefined =>
      work?.catch((error: unknown) => {
        out = undefined;
        presenter.failed(
          error instanceof WriteFailure ? new Failure(`could not write COPY data: ${error.reason}`) : error,
        );
      });

    out = this.options.copyTo;
    if (!out) await attempt(presenter.destination().then((opened) => (out = opened)));
    let reply = await session.next(request);
    for (; reply.kind === 'copy-data'; reply = await session.next(request)) {
      this.cancelIfInterrupted();
      const { bytes, start, end } = reply;
      for (let at = start; out && at < end;) out.copy(bytes, at + HEADER, (at += 1 + readInt32(bytes, at + 1)));
      await attempt(out?.drain());
    }
    if (settings.ON_ERROR_STOP || out !== output.stdout) output.flushWriters();
    await attempt(out?.drain());
    if (reply.kind !== 'command' || (out !== output.query && presenter.succeeded)) return reply;

    // A command tag would be taken for data where the data went.
    presenter.tag = reply.tag;
    if (presenter.succeeded) presenter.recordSuccess();
    return session.next(request);
  }

  /** The data of a COPY that failed before reading it must not be run as SQL. */
  private async skipUnreadData(): Promise<void> {
    const { source } = this.engine.input.loop;
    const { sql } = this.request;
    if (sql === undefined || this.options.copyFrom || source.interactive || this.request.endsWith) return;
    for (let left = countCopiesFromStdin(sql, this.session.standardStrings) - this.copiesFed; left > 0; left -= 1) {
      for await (const chunk of source.copyData(false)) void chunk;
    }
  }
}
