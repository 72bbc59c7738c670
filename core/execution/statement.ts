import type { ProtocolStep, SendOptions, Writer } from '../api/index.ts';
import { Exit, Failure, Status } from '../errors.ts';
import { countCopiesFromStdin } from '../lexer/statements.ts';
import { WriteFailure } from '../output/writer.ts';
import type { HookedStatement } from '../registry/hooks.ts';
import { feedCopy } from '../wire/copy-in.ts';
import * as frames from '../wire/frames.ts';
import { HEADER, readInt32 } from '../wire/inbox.ts';
import { readReplies, type Receiver } from '../wire/replies.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { CopyData, Reply, Request, Result, Session } from '../wire/session.ts';
import type { Turn } from './gate.ts';
import type { Needs } from './needs.ts';
import { partSizeFor } from './parts.ts';
import { Presenter, type PresenterContext } from './presenter.ts';
import { FAILING_TEXT } from './refusal.ts';

/** The script or the prompt that a statement comes from. */
export interface Origin {
  readonly interactive: boolean;
  /** How many questions the user has answered with no at this prompt. */
  readonly declines?: number;
  /** Returns the data for a `COPY ... FROM STDIN`. */
  copyData(binary: boolean): AsyncIterable<Buffer>;
  /** Takes all of that data, if it is short and has been read already. */
  takeShortData?(): Promise<Buffer | undefined>;
}

export type StatementContext = PresenterContext & Needs<'gate' | 'origin'>;

/** One query string of the user's: how it is encoded, and what is done with each reply to it. */
export class Statement implements Receiver {
  readonly presenter: Presenter;
  /** The command tag of each statement in the string that has succeeded. */
  readonly tags: string[] = [];
  session: Session;
  hooked: HookedStatement | undefined;
  /** Ended before the last result is shown, since the command or format that takes it may send statements too. */
  turn: Turn | undefined;
  /** Set if the data of a COPY is sent together with the statement. It is called when the data is used, or dropped. */
  onCopyStart: (() => void) | undefined;
  /** Called when the statement is sent, and with each reply that may be the server's last. */
  onProgress: (() => void) | undefined;
  /** The statement is not to be sent, and the reason has been reported. */
  isRefused = false;
  /** In a pipeline, the result is the last of those that the user has asked for. */
  endsReading = false;
  private request: Request;
  private hasFailed = false;
  private copiesFed = 0;
  /** Set during a COPY TO. `out` is `undefined` once writing the data has failed. */
  private copy: { out: Writer | undefined } | undefined;

  constructor(
    private readonly context: StatementContext,
    readonly sql: string,
    readonly options: SendOptions,
  ) {
    this.session = context.current.required;
    this.presenter = new Presenter(context, options);
    this.request = { sql };
  }

  /** Returns the frames to send, with no Sync if the statement is part of a pipeline. */
  encode({ isPipelined = false } = {}): Buffer {
    const sql = this.isRefused ? FAILING_TEXT : this.sql;
    const partSize = partSizeFor(this.context, this.options);
    const step = this.isRefused ? undefined : this.options.protocol;
    this.request = { sql, partSize, isPipelined };
    if (!step && !isPipelined) return frames.query(sql);
    const { parts, ...facts } = extendedRequest(sql, step);
    this.request = { ...this.request, ...facts };
    return Buffer.concat(isPipelined ? parts : [...parts, frames.sync()]);
  }

  /** Reads and shows the replies, and returns the last. */
  async receive(): Promise<Reply> {
    const last = await readReplies(this.session, this.request, this, this.context.settings);
    if (this.presenter.isOpen) await this.presenter.close();
    if (this.hasFailed && !this.session.lost && !this.request.isPipelined) await this.skipUnreadData();
    return last;
  }

  /** Reports why the statement is not sent, and counts it as failed. */
  async refuse(reason: unknown): Promise<void> {
    this.isRefused = true;
    this.fail(reason);
    await this.skipUnreadData();
  }

  result(result: Result, isLast: boolean): Promise<void> {
    this.onProgress?.();
    if (result.tag) this.tags.push(result.tag);
    if (result.tag !== undefined) this.hooked?.settle({ tag: result.kind === 'empty' ? undefined : result.tag });
    if (isLast) this.turn?.end();
    if (this.request.endsWith === 'describe') return this.describe(result);
    return this.copy ? this.showCopyResult(result, isLast) : this.show(result, isLast);
  }

  async error(error: Error): Promise<void> {
    this.onProgress?.();
    if (this.copy) await this.endCopyOut();
    await this.presenter.endParts();
    const isAboutFailingText = this.isRefused && error instanceof DatabaseError && error.fields.V === 'ERROR';
    if (!isAboutFailingText) this.fail(error);
  }

  async copyIn(isBinary: boolean): Promise<Reply | undefined> {
    const { session, request, options } = this;
    this.abortIfPipelined();
    if (this.onCopyStart) return void this.onCopyStart();
    const data = options.copyFrom ?? this.context.origin().copyData(isBinary);
    const input = { data, isInline: !options.copyFrom, isExtended: options.protocol !== undefined };
    this.copiesFed += 1;
    const { reply, thrown } = await feedCopy(session, request, input, this.context.interruption);
    if (thrown) this.presenter.failed(thrown.error);
    return reply;
  }

  async startCopyOut(): Promise<void> {
    this.abortIfPipelined();
    const out = this.options.copyTo ?? (await this.presenter.destination().catch((error) => this.copyFailed(error)));
    this.copy = { out };
  }

  async copyOut({ bytes, start, end }: CopyData): Promise<void> {
    const out = this.copy?.out;
    for (let at = start; out && at < end;) {
      const frameEnd = at + 1 + readInt32(bytes, at + 1);
      out.copy(bytes, at + HEADER, frameEnd);
      at = frameEnd;
    }
    await out?.drain().catch((error) => this.copyFailed(error));
    this.cancelIfInterrupted();
  }

  private show(result: Result, isLast: boolean): Promise<void> {
    const shown = this.presenter.show(result, isLast || (this.endsReading && result.tag !== undefined));
    return isLast ? shown : shown.then(() => this.cancelIfInterrupted());
  }

  private async describe({ columns = [] }: Result): Promise<void> {
    await this.context.formats.describeColumns(columns);
    this.presenter.recordSuccess(String(columns.length));
  }

  private async showCopyResult(result: Result, isLast: boolean): Promise<void> {
    const isTagShown = await this.endCopyOut();
    if (isTagShown) return this.show(result, isLast);
    // Without the tag, psql counts no rows either.
    if (this.presenter.succeeded) this.presenter.recordSuccess('0');
  }

  private fail(error: unknown): void {
    const { results } = this.context;
    if (this.options.repeated) results.remember(error);
    else results.recordError(error);
    // The server's reason for hanging up says more than the loss of the connection that follows it.
    if (!this.hasFailed) this.hooked?.settle({ error });
    this.hasFailed = true;
    this.presenter.failed(error);
  }

  /** Returns whether the command tag is to be shown. Among the data, the tag would be taken for a row. */
  private async endCopyOut(): Promise<boolean> {
    const { output } = this.context;
    const out = this.copy?.out;
    output.flushWriters();
    await out?.drain().catch((error) => this.copyFailed(error));
    this.copy = undefined;
    return out !== output.query && this.presenter.succeeded;
  }

  private copyFailed(error: unknown): undefined {
    const isWrite = error instanceof WriteFailure;
    this.presenter.failed(isWrite ? new Failure(`could not write COPY data: ${error.reason}`) : error);
    this.copy = { out: undefined };
  }

  private abortIfPipelined(): void {
    if (!this.request.isPipelined) return;
    this.context.output.note('COPY in a pipeline is not supported, aborting connection');
    throw new Exit(Status.badConnection);
  }

  /** Ctrl-C may come while output is being written, when nothing else would stop the server. */
  private cancelIfInterrupted(): void {
    const { interruption, gate } = this.context;
    if (interruption.requested && interruption.exitStatus === undefined) gate.cancel({ quietly: true });
  }

  /** Skips the in-line data of each COPY that failed before reading it, which must not be run as SQL. */
  private async skipUnreadData(): Promise<void> {
    const { protocol, copyFrom } = this.options;
    const origin = this.context.origin();
    const runsText = protocol === undefined || protocol.kind === 'bind';
    if (this.onCopyStart) return this.onCopyStart();
    if (!runsText || copyFrom || origin.interactive) return;
    const copies = countCopiesFromStdin(this.sql, this.session.standardStrings);
    for (; this.copiesFed < copies; this.copiesFed += 1) {
      for await (const chunk of origin.copyData(false)) void chunk;
    }
  }
}

/** Returns the frames for one step of the extended protocol, and what they change about reading the replies. */
function extendedRequest(sql: string, step: ProtocolStep | undefined): Partial<Request> & { parts: Buffer[] } {
  switch (step?.kind) {
    case 'parse':
      return { parts: [frames.parse(step.statement, sql)], endsWith: 'parse' };
    case 'close':
      return { parts: [frames.closeStatement(step.statement)], endsWith: 'close', sql: undefined };
    case 'describe':
      return { parts: [frames.parse('', sql), frames.describeStatement('')], endsWith: 'describe' };
    case 'bind-named':
      return { parts: [frames.execute(step.statement, step.parameters)], sql: undefined };
    case 'sync':
    case 'end-pipeline':
      return { parts: [frames.sync()], sql: undefined };
    default:
      return { parts: [frames.parse('', sql), frames.execute('', step?.kind === 'bind' ? step.parameters : [])] };
  }
}
