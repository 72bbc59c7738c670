import type { SendOptions, Writer } from '../api/index.ts';
import { ConnectionLost, Failure } from '../errors.ts';
import { countCopiesFromStdin } from '../lexer/statements.ts';
import { WriteFailure } from '../output/writer.ts';
import type { HookedStatement } from '../registry/hooks.ts';
import { feedCopy } from '../wire/copy-in.ts';
import { HEADER, readInt32 } from '../wire/inbox.ts';
import { tagOf } from '../wire/queries.ts';
import type { Reply, Request, Session } from '../wire/session.ts';
import type { Gate, Turn } from './gate.ts';
import { Presenter, type PresenterContext } from './presenter.ts';

/** The script that a statement comes from, as far as running the statement depends on it. */
export interface Origin {
  readonly interactive: boolean;
  /** The data for a `COPY ... FROM STDIN`. */
  copyData(binary: boolean): AsyncIterable<Buffer>;
  /** All of that data, if it is short and at hand. */
  takeShortData?(): Promise<Buffer | undefined>;
}

export interface ExchangeContext extends PresenterContext {
  readonly gate: Gate;
  origin(): Origin;
}

/** A query string that is on its way to the server. */
export interface Sent {
  readonly session: Session;
  readonly request: Request;
  readonly options: SendOptions;
  /** Ended before the last result is shown, since the command or format that takes it may send statements of its own. */
  readonly turn?: Turn;
  /** Set for a COPY whose data went with it. It is called when the server starts on that. */
  readonly onDataStart?: () => void;
  readonly isTimed?: boolean;
  readonly hooked?: HookedStatement;
}

/** Reads and shows the replies to one query string, up to the server's being ready for the next. */
export class Exchange {
  readonly presenter: Presenter;
  /** When the server had finished, by `performance.now()`, if the exchange is timed. */
  finishedAt = 0;
  /** The command tag of each statement that has succeeded. */
  readonly tags = new Set<string>();
  private readonly context: ExchangeContext;
  private readonly sent: Sent;
  private serverFailed = false;
  private copiesFed: number;

  constructor(context: ExchangeContext, sent: Sent) {
    this.context = context;
    this.sent = sent;
    this.copiesFed = sent.onDataStart ? 1 : 0;
    this.presenter = new Presenter(context, sent.options);
  }

  /** Gives whether it succeeded. */
  async run(): Promise<boolean> {
    const { session, request } = this.sent;
    let reply = session.poll(request) ?? (await session.next(request));
    while (reply.kind !== 'ready' && reply.kind !== 'lost') reply = await this.take(reply);
    if (reply.kind === 'lost') await this.showError(reply);

    if (this.serverFailed || this.finishedAt === 0) this.noteTime();
    if (this.presenter.isOpen) await this.presenter.close();
    if (this.serverFailed && !session.lost) await skipUnreadData(this.context.origin(), this.sent, this.copiesFed);
    return this.presenter.succeeded;
  }

  /** Deals with one reply, and gives the next. */
  private take(reply: Reply): Promise<Reply> {
    switch (reply.kind) {
      case 'error':
        return this.showError(reply).then(() => this.next());
      case 'copy-in':
        return this.copyIn(reply.binary);
      case 'copy-out':
        return this.copyOut();
      case 'copy-both':
      case 'copy-data':
        this.sent.session.abandon(new ConnectionLost('unexpected COPY stream from the server, aborting connection'));
        return this.next();
      default:
        return reply.kind === 'rows' && reply.tag === undefined ? this.showPart(reply) : this.showResult(reply);
    }
  }

  private next(): Promise<Reply> {
    return this.sent.session.next(this.sent.request);
  }

  /** A result is shown only once the next is complete, which tells whether it was the last. */
  private async showResult(reply: Reply): Promise<Reply> {
    const { session, request, turn } = this.sent;
    const following = session.poll(request) ?? (await this.next());
    const isLast = following.kind === 'ready';
    this.noteTime();
    this.noteSuccess(reply);
    if (isLast) turn?.end();
    await this.presenter.show(reply, isLast);
    if (!isLast) this.cancelIfInterrupted();
    return following;
  }

  private async showPart(reply: Reply): Promise<Reply> {
    this.noteTime();
    await this.presenter.show(reply, false);
    this.cancelIfInterrupted();
    return this.next();
  }

  private async showError(reply: Extract<Reply, { kind: 'error' | 'lost' }>): Promise<void> {
    const { request, options, hooked } = this.sent;
    await this.presenter.endParts();
    const error = this.context.results.recordFailure(reply, request, options.repeated);
    // The server's reason for hanging up says more than the loss that follows it.
    if (!this.serverFailed) hooked?.settle({ error });
    this.serverFailed = true;
    this.presenter.failed(error);
  }

  private noteSuccess(reply: Reply): void {
    const tag = tagOf(reply);
    if (tag !== undefined) this.tags.add(tag);
    this.sent.hooked?.settle({ tag });
  }

  /** Ctrl-C may come while output is being written, when nothing else would stop the server. */
  private cancelIfInterrupted(): void {
    const { interruption, gate } = this.context;
    if (interruption.requested && interruption.exitStatus === undefined) gate.cancel({ quietly: true });
  }

  private noteTime(): void {
    if (this.sent.isTimed) this.finishedAt = performance.now();
  }

  private async copyIn(binary: boolean): Promise<Reply> {
    const { session, request, options, onDataStart } = this.sent;
    if (onDataStart) {
      onDataStart();
      return this.next();
    }
    const data = options.copyFrom ?? this.context.origin().copyData(binary);
    const input = { data, inline: !options.copyFrom, extended: options.protocol !== undefined };
    this.copiesFed += 1;
    const { reply, thrown } = await feedCopy(session, request, input, this.context.interruption);
    if (thrown) this.presenter.failed(thrown.error);
    return reply ?? this.next();
  }

  private async copyOut(): Promise<Reply> {
    const { presenter } = this;
    const { output } = this.context;
    let out = this.sent.options.copyTo ?? (await presenter.destination().catch((error) => this.copyFailed(error)));
    let reply = await this.next();
    for (; reply.kind === 'copy-data'; reply = await this.next()) {
      if (out) writeCopyData(reply, out);
      out = await this.drained(out);
      this.cancelIfInterrupted();
    }
    output.flushWriters();
    out = await this.drained(out);
    if (reply.kind !== 'command' || (out !== output.query && presenter.succeeded)) return reply;

    // A command tag would be taken for data where the data went. Without it, psql counts no rows either.
    this.noteSuccess(reply);
    if (presenter.succeeded) presenter.recordSuccess('0');
    return this.next();
  }

  /** Gives the writer back, unless writing to it has failed. */
  private async drained(out: Writer | undefined): Promise<Writer | undefined> {
    try {
      await out?.drain();
      return out;
    } catch (error) {
      return this.copyFailed(error);
    }
  }

  private copyFailed(error: unknown): undefined {
    const isWrite = error instanceof WriteFailure;
    this.presenter.failed(isWrite ? new Failure(`could not write COPY data: ${error.reason}`) : error);
  }
}

/** The data of a COPY that failed before reading it must not be run as SQL. */
export async function skipUnreadData(
  origin: Origin,
  { session, request, options }: Sent,
  copiesFed: number,
): Promise<void> {
  if (request.sql === undefined || request.endsWith || options.copyFrom || origin.interactive) return;
  const unread = countCopiesFromStdin(request.sql, session.standardStrings) - copiesFed;
  for (let skipped = 0; skipped < unread; skipped += 1) {
    for await (const chunk of origin.copyData(false)) void chunk;
  }
}

function writeCopyData({ bytes, start, end }: Extract<Reply, { kind: 'copy-data' }>, out: Writer): void {
  for (let at = start; at < end;) {
    const frameEnd = at + 1 + readInt32(bytes, at + 1);
    out.copy(bytes, at + HEADER, frameEnd);
    at = frameEnd;
  }
}
