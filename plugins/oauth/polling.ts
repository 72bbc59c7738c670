import { fail } from 'tusq/kit';
import { Denied, type DeviceAuthorization, type Tokens } from './issuer.ts';

/** What RFC 8628 adds to the interval at each `slow_down`, in seconds. */
const SLOWING = 5;
const LONGEST_LIFETIME = 24 * 60 * 60;

/** Asks for the tokens until the user has approved, the issuer refuses, or the code expires. */
export async function pollForTokens(
  authorization: Pick<DeviceAuthorization, 'interval' | 'lifetime'>,
  redeem: () => Promise<Tokens>,
  wait: (seconds: number) => Promise<void>,
): Promise<Tokens> {
  let { interval } = authorization;
  const expiry = performance.now() + 1000 * Math.min(authorization.lifetime, LONGEST_LIFETIME);
  for (;;) {
    const secondsLeft = (expiry - performance.now()) / 1000;
    if (secondsLeft <= interval) fail('failed to obtain access token: the code expired before it was entered');
    await wait(interval);
    try {
      return await redeem();
    } catch (error) {
      const code = error instanceof Denied ? error.code : undefined;
      if (code === 'slow_down') interval += SLOWING;
      else if (code !== 'authorization_pending') throw error;
    }
  }
}
