import { setTimeout as sleep } from 'node:timers/promises';
import type { Capture } from './capture.ts';

const INTERVAL_MILLISECONDS = 20;

/** Copies a capture to a stream until `work` has settled and all is passed on. Rejects if the stream fails. */
export async function forwardDuring(
  work: Promise<unknown>,
  capture: Capture,
  stream: NodeJS.WritableStream,
): Promise<void> {
  let isDone = false;
  const finish = (): void => {
    isDone = true;
  };
  const done = work.then(finish, finish);
  // A failed write is reported to its callback. Without a listener, it would also end the process.
  const ignore = (): void => {};
  stream.on('error', ignore);
  while (!isDone) {
    await capture.forwardTo(stream);
    await Promise.race([done, sleep(INTERVAL_MILLISECONDS)]);
  }
  await capture.forwardTo(stream);
  stream.off('error', ignore);
}
