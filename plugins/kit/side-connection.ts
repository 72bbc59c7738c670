import type { Database, Queryable } from '../../core/api/index.ts';

const PATIENCE_MILLISECONDS = 3000;

/**
 * Runs `work` in a second session, for something that is only nice to know. Gives `undefined` if that fails, or takes
 * so long that the prompt should not wait for it.
 */
export async function askFromOutside<Result>(
  database: Pick<Database, 'openSideConnection'>,
  work: (side: Queryable) => Promise<Result>,
): Promise<Result | undefined> {
  const opening = database.openSideConnection();
  let timer: NodeJS.Timeout | undefined;
  const tooSlow = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MILLISECONDS, undefined);
  });
  try {
    return await Promise.race([opening.then(work), tooSlow]);
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
    opening.then((side) => side.close()).catch(() => {});
  }
}
