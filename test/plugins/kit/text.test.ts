import { expect, test } from 'vitest';
import { blankControls, escapingWriter, padToWidth, renderAsCell, tidyPath } from 'tusq/kit';
import { truncateEnd, truncateStart } from 'tusq/kit';
import { encodingNamed } from '../../../core/text/encodings.ts';

const UTF8 = encodingNamed('UTF8');

test.each([
  ['abcdef', 6, 'abcdef', 'abcdef'],
  ['abcdefg', 6, 'abc...', '...efg'],
  ['日本語の表', 8, '日本...', '...の表'],
  ['e\u0301bcdefg', 4, 'e\u0301...', '...g'],
])('%s is cut to %i columns between characters', (text, width, withoutEnd, withoutStart) => {
  expect(truncateEnd(text, width, UTF8)).toBe(withoutEnd);
  expect(truncateStart(text, width, UTF8)).toBe(withoutStart);
});

test('padding counts columns, and control characters become spaces', () => {
  expect(padToWidth('表', 4, UTF8, 'right')).toBe('  表');
  expect(padToWidth('long', 2, UTF8)).toBe('long');
  expect(blankControls('a\n\x1b[2J')).toBe('a  [2J');
});

test('escaping spares the second byte of a character', () => {
  const sjis = encodingNamed('SJIS');
  const text = sjis.decode(Buffer.of(0x95, 0x5c, 0x5c));
  const escaped = renderAsCell(text, escapingWriter({ '\\': '/' }, { encoding: sjis }), sjis);
  expect([...sjis.encode(escaped)]).toEqual([0x95, 0x5c, 0x2f]);
});

test.each([
  ['', ''],
  ['/', '/'],
  ['./a//b/', 'a/b'],
  ['a/../../b', '../b'],
])('the path "%s" is tidied to "%s"', (path, tidy) => {
  expect(tidyPath(path)).toBe(tidy);
});
