import { formatNotification } from '../text/notification.ts';
import type { Session } from '../wire/session.ts';
import type { PresenterContext } from './presenter.ts';

/** What follows every statement, sent ahead or not. Gives whether it still counts as a success. */
export function conclude(
  { output, settings, results }: Pick<PresenterContext, 'output' | 'settings' | 'results'>,
  { session, sql, succeeded }: { session: Session; sql: string; succeeded: boolean },
): boolean {
  if (!succeeded && settings.ECHO === 'errors') output.note(`STATEMENT:  ${sql}`);
  results.trackEncoding();
  for (const notification of session.notifications.splice(0))
    output.query.write(`${formatNotification(notification)}\n`);
  const isWritten = !output.hasFailed || output.attempt(() => output.check());
  return succeeded && isWritten;
}
