import headless from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, withCursor } from '../../../plugins/prompt/screen/layout.ts';
import { Renderer } from '../../../plugins/prompt/screen/renderer.ts';

const COLUMNS = 7;
const characters = fc.array(fc.constantFrom(...'abc 日é'), { maxLength: 25, size: 'max' });

test('after any series of texts, the screen shows the last, with the cursor on its character', async () => {
  const holds = async (steps) => {
    const emulator = new headless.Terminal({ cols: COLUMNS, rows: 10, allowProposedApi: true });
    const renderer = new Renderer();
    let output = 'kept\r\n';
    for (const [typed, at] of steps) {
      const { rows, cursor } = layOut(withCursor([{ text: typed.join(''), style: '32' }], at), COLUMNS);
      output += renderer.draw({ rows, cursor }, COLUMNS);
    }
    await new Promise<void>((resolve) => emulator.write(output, resolve));
    const [typed, at] = steps.at(-1);
    const screen = emulator.buffer.active;
    const text = Array.from({ length: screen.length }, (_, row) => screen.getLine(row)!.translateToString()).join('');
    expect(text.replaceAll(' ', '')).toBe(`kept${typed.join('')}`.replaceAll(' ', ''));
    const underCursor = screen.getLine(screen.baseY + screen.cursorY)!.getCell(screen.cursorX)!;
    expect(underCursor.getChars()).toBe(typed[at] ?? '');
  };
  const steps = fc.array(fc.tuple(characters, fc.nat(25)), { minLength: 1, maxLength: 4 });
  await fc.assert(fc.asyncProperty(steps, holds), { seed: 5, numRuns: 100 });
});

test('tabs and control characters never reach the terminal', () => {
  expect(layOut([{ text: 'a\tb\x1b[2J\x9b' }], 80).rows).toEqual([{ text: 'a       b^[[2J\\233', width: 18 }]);
});
