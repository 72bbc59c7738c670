import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inlineData } from '../../../core/repl/inline-data.ts';
import { allChunks } from '../../../core/text/chunks.ts';
import { cutInto } from '../../support/chunks.ts';

async function joined(chunks) {
  let text = '';
  for await (const chunk of chunks) text += chunk;
  return text;
}

test('in-line data ends at its marker wherever the input is cut', async () => {
  const line = fc.constantFrom('a\n', '\n', '\\.x\n', '\\\n', 'a\\.\n', ' \\.\n', '\\.\r\r\n', '\\N\r\n');
  const property = fc.asyncProperty(
    fc.array(line),
    fc.constantFrom('\\.\n', '\\.\r\n'),
    fc.array(fc.nat()),
    async (lines, marker, cuts) => {
      const reader = cutInto(Buffer.from(`${lines.join('')}${marker}rest\n\\.\n`), cuts);
      let counted = 0;
      expect(await joined(inlineData(reader, (count) => (counted += count)))).toBe(lines.join(''));
      expect(counted).toBe(lines.length + 1);
      expect(await joined(allChunks(reader))).toBe('rest\n\\.\n');
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 2000 });
});
