import type { Session } from '../wire/session.ts';
import type { PresenterContext } from './presenter.ts';

/** What follows every statement, sent ahead or not. Gives whether it still counts as a success. */
export function conclude(
  { output, settings, results }: Pick<PresenterContext, 'output' | 'settings' | 'results'>,
  { session, sql, succeeded }: { session: Session; sql: string; succeeded: boolean },
): boolean {
  if (!succeeded && settings.ECHO === 'errors') output.note(`STATEMENT:  ${sql}`);
  results.trackEncoding();
  for (const { channel, payload, processId } of session.notifications.splice(0)) {
    const carrying = payload === '' ? '' : ` with payload "${payload}"`;
    output.query.write(
      `Asynchronous notification "${channel}"${carrying} received from server process with PID ${processId}.\n`,
    );
  }
  const isWritten = !output.hasFailed || output.attempt(() => output.check());
  return succeeded && isWritten;
}
