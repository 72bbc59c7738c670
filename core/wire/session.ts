import type { Column, Encoding, Link, Notification } from '../api/index.ts';
import { ConnectionLost } from '../errors.ts';
import { encodingNamed } from '../text/encodings.ts';
import type { Fields } from '../text/server-message.ts';
import type { Spool } from './block-store.ts';
import { CommandTally } from './command-tally.ts';
import { FrameReader } from './frame-reader.ts';
import { flush as flushRequest, terminate } from './frames.ts';
import { Inbox } from './inbox.ts';
import { Message } from './message-types.ts';
import { RowStore } from './row-store.ts';

/** The facts about a request that reading its replies depends on. */
export interface Request {
  readonly sql: string | undefined;
  /** Set for a request that runs nothing, and so gets no command tag. */
  readonly endsWith?: 'parse' | 'close' | 'describe';
  /** Rows are delivered in parts of this many. */
  readonly partSize?: number;
  /** No ReadyForQuery follows the request's result or error. */
  readonly isPipelined?: boolean;
}

export interface RowsResult {
  readonly kind: 'rows';
  readonly columns: readonly Column[];
  readonly store: RowStore;
  /** `undefined` for a part of the rows, which more will follow. */
  readonly tag: string | undefined;
}

export type Result =
  | RowsResult
  | { readonly kind: 'command' | 'empty'; readonly tag: string; readonly columns?: never; readonly store?: never };

/** One or more whole CopyData frames. */
export interface CopyData {
  readonly kind: 'copy-data';
  readonly bytes: Buffer;
  readonly start: number;
  readonly end: number;
}

export type Reply =
  | Result
  | CopyData
  | { readonly kind: 'error'; readonly fields: Fields }
  | { readonly kind: 'copy-in'; readonly binary: boolean }
  | { readonly kind: 'copy-out' | 'copy-both' | 'ready' }
  | { readonly kind: 'lost'; readonly error: ConnectionLost };

export interface SessionListener {
  notice(fields: Fields, sql: string | undefined): void;
  readonly openSpool: () => Spool;
  /** The version of psql decides which types are right-aligned. */
  psqlVersion(): number;
}

const TRANSACTION_STATES: Readonly<Record<string, Session['transaction']>> = { I: 'idle', T: 'open', E: 'failed' };
const READY: Reply = { kind: 'ready' };

/** Speaks the protocol after the login. Frames are read only when a reply is asked for, so notices keep their place. */
export class Session {
  readonly reported = new Map<string, string>();
  readonly notifications: Notification[] = [];
  readonly commands = new CommandTally();
  transaction: 'idle' | 'open' | 'failed' = 'idle';
  encoding: Encoding = encodingNamed('SQL_ASCII');
  standardStrings = true;
  lost: ConnectionLost | undefined;
  private readonly inbox: Inbox;
  private outbox: Buffer[] = [];
  private result: { columns: readonly Column[]; store: RowStore } | undefined;

  constructor(
    readonly link: Link,
    private readonly listener: SessionListener,
  ) {
    this.inbox = new Inbox(link);
    for (const [name, value] of link.reported) this.report(name, value);
  }

  /** The server's version as a number, such as 180003. */
  get serverVersion(): number {
    const parts = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(this.reported.get('server_version') ?? '') ?? [];
    const [major = 0, minor = 0, patch = 0] = parts.slice(1).map((part) => Number(part ?? 0));
    return major >= 10 ? major * 10000 + minor : major * 10000 + minor * 100 + patch;
  }

  /** Holds frames until the next flush, or until a reply is awaited. */
  queue(frames: Buffer): void {
    this.outbox.push(frames);
  }

  flush(): void {
    const { outbox } = this;
    if (outbox.length === 0) return;
    this.outbox = [];
    this.link.write(outbox.length === 1 ? outbox : [Buffer.concat(outbox)]);
  }

  /** Returns the next reply, if it has arrived. */
  poll(request: Request): Reply | undefined {
    try {
      while (!this.lost && this.inbox.advance()) {
        const reply = this.readFrame(request);
        if (reply) return reply;
      }
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
      this.abandon(error);
    }
    return this.lost && { kind: 'lost', error: this.lost };
  }

  /** Whether someone is awaiting a reply that the server has not sent yet. */
  get isWaiting(): boolean {
    return this.inbox.isAwaited;
  }

  get hasUnread(): boolean {
    return this.inbox.hasUnread;
  }

  /** Hands over notifications as they come. Other frames are left for whoever asks for a reply. */
  watchNotifications(listener: (notifications: readonly Notification[]) => void, signal: AbortSignal): void {
    const deliver = (): void => {
      if (signal.aborted) return;
      this.readNotifications();
      if (this.notifications.length > 0) listener(this.notifications.splice(0));
    };
    // A query that is waiting reads its replies first, which may come before a notification.
    const deliverSoon = (): void => void setImmediate(deliver);
    this.inbox.onArrival = deliverSoon;
    deliverSoon();
  }

  /** Settles when the server has sent more. */
  arrival(): Promise<void> {
    this.flush();
    return this.inbox.arrival();
  }

  /** Whether the server has finished answering, though the replies have not been read yet. */
  get hasAnswered(): boolean {
    return this.inbox.endsWithReady;
  }

  /** Sends COPY data, and waits until it is on its way. Returns the server's reply if that cuts the COPY short. */
  async stream(request: Request, ...parts: Buffer[]): Promise<Reply | undefined> {
    let isSent = false;
    this.link.write(parts, () => {
      isSent = true;
      this.inbox.endWait();
    });
    // Notices are read meanwhile, or a server that is blocked on sending them would never read on.
    for (;;) {
      const reply = this.poll(request);
      if (reply || isSent) return reply;
      await this.inbox.arrival();
    }
  }

  abandon(error: ConnectionLost): void {
    this.lost ??= error;
    this.dropResult();
    this.link.close();
    this.inbox.close();
  }

  /** Sends all that is queued, and settles once it has left. No reply can be read afterwards. */
  sendRest(): Promise<void> {
    this.inbox.discardRest();
    this.flush();
    // Writes finish in order, so the end of one last, harmless write shows that the others have ended too.
    return new Promise((resolve) => this.link.write([flushRequest()], resolve));
  }

  close(): void {
    if (!this.lost) this.link.write([terminate()]);
    this.abandon(new ConnectionLost('the connection was closed'));
  }

  private readNotifications(): void {
    try {
      const isNext = (): boolean => !this.lost && this.inbox.nextType === Message.notificationResponse;
      while (isNext() && this.inbox.advance()) this.readFrame({ sql: undefined });
    } catch (error) {
      // The next statement finds the connection broken too, and reports that.
      if (!(error instanceof ConnectionLost)) throw error;
    }
  }

  /** Reads the inbox's current frame, and returns the reply that it completes, if any. */
  private readFrame({ sql, endsWith, partSize = Infinity }: Request): Reply | undefined {
    const { inbox, commands } = this;
    const type = String.fromCharCode(inbox.type);
    const body = new FrameReader(inbox, this.encoding);
    switch (type) {
      case Message.dataRow:
        return this.takeRows(partSize);
      case Message.commandComplete: {
        const tag = body.string();
        commands.completed(tag, sql);
        return this.complete(tag);
      }
      case Message.readyForQuery:
        this.transaction = TRANSACTION_STATES[String.fromCharCode(body.byte())] ?? 'idle';
        if (this.transaction === 'idle') commands.becameIdle();
        return READY;
      case Message.errorResponse:
        commands.failed();
        this.dropResult();
        return { kind: 'error', fields: body.fields() };
      case Message.emptyQueryResponse:
        return { kind: 'empty', tag: '' };

      // These are a reply only to a request that asks for nothing more, such as `\parse` or `\gdesc`.
      case Message.rowDescription:
        this.startResult(body.columns(this.listener));
        return this.completeIf(endsWith === 'describe');
      case Message.noData:
        return this.completeIf(endsWith === 'describe');
      case Message.parseComplete:
        return this.completeIf(endsWith === 'parse');
      case Message.closeComplete:
        return this.completeIf(endsWith === 'close');
      case Message.bindComplete:
      case Message.parameterDescription:
      case Message.copyDone:
        return;

      // The server may send these at any time.
      case Message.noticeResponse:
        this.listener.notice(body.fields(), sql);
        return;
      case Message.parameterStatus:
        this.report(body.string(), body.string());
        return;
      case Message.notificationResponse:
        this.notifications.push({ processId: body.int32(), channel: body.string(), payload: body.string() });
        return;

      case Message.copyInResponse:
        return { kind: 'copy-in', binary: body.byte() !== 0 };
      case Message.copyOutResponse:
        return { kind: 'copy-out' };
      case Message.copyBothResponse:
        return { kind: 'copy-both' };
      case Message.copyData:
        inbox.extend(Infinity);
        return { kind: 'copy-data', bytes: inbox.bytes, start: inbox.start, end: inbox.end };
    }
    throw new ConnectionLost(`unexpected response from server; first received character was "${type}"`);
  }

  private completeIf(endsRequest: boolean): Reply | undefined {
    return endsRequest ? this.complete('') : undefined;
  }

  private startResult(columns: readonly Column[]): void {
    this.result = { columns, store: new RowStore(columns.length, this.listener.openSpool) };
  }

  private takeRows(partSize: number): Reply | undefined {
    const { inbox, result } = this;
    if (!result) throw new ConnectionLost('server sent data ("D" message) without prior row description ("T" message)');
    const count = inbox.extend(partSize - result.store.count);
    result.store.append(inbox.bytes, inbox.start, inbox.end, count);
    if (result.store.count < partSize) return undefined;
    const part = this.complete(undefined);
    this.startResult(result.columns);
    return part;
  }

  private complete(tag: string | undefined): Reply {
    const { result } = this;
    if (!result) return { kind: 'command', tag: tag ?? '' };
    this.result = undefined;
    result.store.seal();
    return { kind: 'rows', columns: result.columns, store: result.store, tag };
  }

  private dropResult(): void {
    this.result?.store.dispose();
    this.result = undefined;
  }

  private report(name: string, value: string): void {
    this.reported.set(name, value);
    if (name === 'client_encoding') this.encoding = encodingNamed(value);
    if (name === 'standard_conforming_strings') this.standardStrings = value === 'on';
  }
}
