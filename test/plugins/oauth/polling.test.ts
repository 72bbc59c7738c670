import { expect, test } from 'vitest';
import { Denied } from '../../../plugins/oauth/issuer.ts';
import { pollForTokens } from '../../../plugins/oauth/polling.ts';

test('each slow_down adds five seconds to all later waits', async () => {
  const codes = ['authorization_pending', 'slow_down', 'authorization_pending', 'slow_down'];
  const waits: number[] = [];
  async function redeem() {
    const code = codes.shift();
    if (code) throw new Denied('', code);
    return { access: 'token', refresh: undefined };
  }
  const wait = async (seconds) => void waits.push(seconds);
  const tokens = await pollForTokens({ interval: 2, lifetime: 600 }, { redeem, wait, prompt() {} });
  expect(tokens.access).toBe('token');
  expect(waits).toEqual([2, 7, 7, 12]);
});
