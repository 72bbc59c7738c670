import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for a condition, so that no test depends on how fast the machine is. The test's own timeout ends it. */
export async function until(condition) {
  for (;;) {
    const value = await condition();
    if (value) return value;
    await sleep(20);
  }
}
