import { expect, test } from 'vitest';
import { gatewayArguments, parseGateway } from '../../../plugins/ssh/gateway.ts';

test.each([
  ['bastion', '-- bastion'],
  ['ann@bastion:2222', '-l ann -p 2222 -- bastion'],
  ['ann@corp.test@bastion', '-l ann@corp.test -- bastion'],
  ['[::1]:22', '-p 22 -- ::1'],
  ['-V', '-- -V'],
])('%s', (text, words) => expect(gatewayArguments(parseGateway(text)).join(' ')).toBe(words));

test.each(['', '@host', 'host:', 'host:0', 'host:65536', 'host:ssh', 'two words', 'a;b', '$(a)', '::1'])(
  '"%s" is refused',
  (text) => expect(parseGateway(text)).toBeUndefined(),
);
