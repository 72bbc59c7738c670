// The one loop that reads the server's replies. A receiver decides what becomes of them: the user's statements show
// them, and a plugin's queries collect them.
import { ConnectionLost } from '../errors.ts';
import type { MessageStyle } from '../text/server-message.ts';
import { DatabaseError } from './server-error.ts';
import type { CopyData, Reply, Request, Result, Session } from './session.ts';

type Handled = Promise<void> | void;

export interface Receiver {
  /** Takes a result, or one part of its rows. With `isLast`, the session is ready for the next request. */
  result(result: Result, isLast: boolean): Handled;
  /** Has each result handed over before the next reply is read. `isLast` is then always false. */
  readonly takesResultsAtOnce?: boolean;
  /** Takes the server's error, or the loss of the connection. */
  error(error: DatabaseError | ConnectionLost): Handled;
  /** Sends the data of a `COPY ... FROM STDIN`. Returns the server's reply, if one came before the data ended. */
  copyIn(isBinary: boolean): Promise<Reply | undefined>;
  startCopyOut?(): Handled;
  copyOut?(data: CopyData): Handled;
}

/** Reads all the replies to one request, and returns the last. */
export async function readReplies(
  session: Session,
  request: Request,
  receiver: Receiver,
  style: MessageStyle,
): Promise<Reply> {
  let isCopyingOut = false;
  let following: Reply | undefined;
  for (;;) {
    const reply = following ?? session.poll(request);
    if (!reply) {
      await session.arrival();
      continue;
    }
    following = undefined;
    switch (reply.kind) {
      case 'ready':
        return reply;
      case 'lost':
        await receiver.error(reply.error);
        return reply;
      case 'error':
        await receiver.error(
          new DatabaseError({ fields: reply.fields, sql: request.sql, encoding: session.encoding }, style),
        );
        if (request.isPipelined) return reply;
        break;
      case 'copy-in':
        following = await receiver.copyIn(reply.binary);
        break;
      case 'copy-out':
        isCopyingOut = true;
        await receiver.startCopyOut?.();
        break;
      case 'copy-both':
      case 'copy-data':
        if (isCopyingOut && reply.kind === 'copy-data') await receiver.copyOut?.(reply);
        else session.abandon(new ConnectionLost('unexpected COPY stream from the server, aborting connection'));
        break;
      default: {
        const isWhole = reply.tag !== undefined;
        // Only the reply that follows a result tells whether the result was the last.
        const looksAhead = isWhole && !request.isPipelined && !receiver.takesResultsAtOnce;
        while (looksAhead && !following) {
          following = session.poll(request);
          if (!following) await session.arrival();
        }
        await receiver.result(reply, following?.kind === 'ready');
        if (isWhole && request.isPipelined) return reply;
      }
    }
  }
}

/** Returns the number of rows that a command tag counts, or `0`. */
export function rowCountOf(tag: string): string {
  return /^(?:INSERT \d+|SELECT|UPDATE|DELETE|MERGE|FETCH|MOVE|COPY) (\d+)$/.exec(tag)?.[1] ?? '0';
}
