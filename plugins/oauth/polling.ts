import { fail } from 'tusq/kit';
import { Denied, type DeviceAuthorization, type Tokens } from './issuer.ts';

/** What RFC 8628 adds to the interval at each `slow_down`, in seconds. */
const SLOWING = 5;
const LONGEST_LIFETIME = 24 * 60 * 60;

export interface PollingSteps {
  readonly redeem: () => Promise<Tokens>;
  readonly wait: (seconds: number) => Promise<void>;
  /** Tells the user where to approve. */
  readonly prompt: () => void;
}

/** Asks for the tokens until the user has approved, the issuer refuses, or the code expires. */
export async function pollForTokens(
  authorization: Pick<DeviceAuthorization, 'interval' | 'lifetime'>,
  { redeem, wait, prompt }: PollingSteps,
): Promise<Tokens> {
  let { interval } = authorization;
  const expiry = performance.now() + 1000 * Math.min(authorization.lifetime, LONGEST_LIFETIME);
  const poll = async (): Promise<Tokens | undefined> => {
    try {
      return await redeem();
    } catch (error) {
      const code = error instanceof Denied ? error.code : undefined;
      if (code === 'slow_down') interval += SLOWING;
      else if (code !== 'authorization_pending') throw error;
      return undefined;
    }
  };

  // Asking once first spares the user a visit if the issuer refuses the client anyway.
  let tokens = await poll();
  prompt();
  while (!tokens) {
    const secondsLeft = (expiry - performance.now()) / 1000;
    if (secondsLeft <= interval) fail('failed to obtain access token: the code expired before it was entered');
    await wait(interval);
    tokens = await poll();
  }
  return tokens;
}
