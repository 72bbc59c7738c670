import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodingNamed } from '../../../core/text/encodings.ts';

const byte = fc.oneof(
  fc.integer({ min: 0, max: 255 }),
  fc.constantFrom(0x5c, 0x27, 0xc3, 0xa9, 0xef, 0xbf, 0xbd, 0xf0, 0x9f, 0xed, 0xa0),
);

test.each(['UTF8', 'LATIN1', 'SJIS', 'GB18030', 'EUC_JP'])('any bytes survive being text in %s', (name) => {
  const encoding = encodingNamed(name);
  const survives = (values) => encoding.encode(encoding.decode(Buffer.from(values))).equals(Buffer.from(values));
  fc.assert(fc.property(fc.array(byte, { maxLength: 24 }), survives), { seed: 1, numRuns: 3000 });
});

test('the second byte of a character is never taken for a backslash', () => {
  expect(encodingNamed('SJIS').decode(Buffer.of(0x95, 0x5c, 0x5c))).toMatch(/^[^\\]+\\$/);
});

test.each([
  ['UTF8', Buffer.from('a日😀e\u0301\u200b'), 6],
  ['LATIN1', Buffer.of(0xe9, 0xe9), 2],
  ['SJIS', Buffer.of(0x95, 0x5c, 0xb1), 3],
  ['EUC_JP', Buffer.of(0xc6, 0xfc, 0x8e, 0xb1, 0x8f, 0xa2, 0xaf), 5],
  ['GB18030', Buffer.of(0x81, 0x30, 0x81, 0x30, 0x41), 3],
])('widths in %s', (name, bytes, width) => {
  const encoding = encodingNamed(name);
  expect(encoding.width(encoding.decode(bytes))).toBe(width);
});
