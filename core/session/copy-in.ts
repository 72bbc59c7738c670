import { Interrupted, messageOf } from '../errors.ts';
import type { Interrupter } from '../system/interruption.ts';
import * as messages from './messages.ts';
import type { Reply, Request, Session } from './session.ts';

export interface CopyInput {
  readonly data: AsyncIterable<Buffer>;
  /** The data stands in a script, so it must be read to its end even if the server wants no more. */
  readonly inline: boolean;
  /** The COPY was sent with the extended protocol, whose Sync the server has swallowed. */
  readonly extended: boolean;
}

export interface CopyOutcome {
  /** The server's reply, if it came before the data ended. */
  readonly reply: Reply | undefined;
  /** What the data threw. The COPY was aborted for it. */
  readonly thrown: { error: unknown } | undefined;
}

/** Feeds a COPY that the server has begun, and ends it. */
export async function feedCopy(
  session: Session,
  request: Request,
  input: CopyInput,
  interruption: Interrupter,
): Promise<CopyOutcome> {
  let reply: Reply | undefined;
  let thrown: CopyOutcome['thrown'];
  try {
    for await (const chunk of input.data) {
      interruption.check();
      if (chunk.length > 0) reply ??= await session.stream(request, messages.copyDataHeader(chunk.length), chunk);
      if (reply && (!input.inline || reply.kind === 'lost')) break;
    }
    interruption.check();
  } catch (error) {
    thrown = { error };
  }
  const reason = thrown && (thrown.error instanceof Interrupted ? 'canceled by user' : messageOf(thrown.error));
  session.queue(
    reason === undefined ? messages.copyDone() : messages.copyFail(reason.replaceAll('\0', '').slice(0, 1000)),
  );
  if (input.extended) session.queue(messages.sync());
  session.flush();
  return { reply, thrown };
}
