import { Interrupted, messageOf } from '../errors.ts';
import type { Interrupter } from '../interruption.ts';
import type { MessageStyle } from '../text/server-message.ts';
import * as frames from './frames.ts';
import { finalReply } from './queries.ts';
import { DatabaseError } from './server-error.ts';
import type { Reply, Request, Session } from './session.ts';

const QUERY_CANCELED = '57014';
const LONGEST_REASON = 1000;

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
      if (chunk.length > 0) reply ??= await session.stream(request, frames.copyDataHeader(chunk.length), chunk);
      if (reply && (!input.inline || reply.kind === 'lost')) break;
    }
    // The end of the data may commit it, and Ctrl-C may be why the data ended.
    await interruption.catchUp();
    interruption.check();
  } catch (error) {
    thrown = { error };
  }
  session.queue(thrown ? frames.copyFail(reasonFor(thrown.error)) : frames.copyDone());
  if (input.extended) session.queue(frames.sync());
  session.flush();
  return { reply, thrown };
}

/** Runs a whole `COPY ... FROM STDIN` without printing, and gives its result. */
export async function copyInto(
  session: Session,
  job: { sql: string; data: AsyncIterable<Buffer>; interruption: Interrupter; style: MessageStyle },
): Promise<Reply> {
  const request = { sql: job.sql };
  session.queue(frames.query(job.sql));
  const first = await session.next(request);
  const { reply, thrown } =
    first.kind === 'copy-in'
      ? await feedCopy(session, request, { data: job.data, inline: false, extended: false }, job.interruption)
      : { reply: first, thrown: undefined };
  try {
    return await finalReply(session, request, job.style, reply);
  } catch (error) {
    // If the server only confirms that we gave up, our own reason says more.
    const isEcho = !reply && error instanceof DatabaseError && error.sqlState === QUERY_CANCELED;
    throw thrown && isEcho ? thrown.error : error;
  }
}

function reasonFor(error: unknown): string {
  if (error instanceof Interrupted) return 'canceled by user';
  return messageOf(error).replaceAll('\0', '').slice(0, LONGEST_REASON);
}
