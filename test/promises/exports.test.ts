// The first promise, for the modules that plugins import. Add each new export to the list, and never take one away.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import promised from './exports.json';

const require = createRequire(import.meta.url);

test.each(Object.entries(promised))('%s exports what it has promised, and nothing by accident', (module, names) => {
  expect(Object.keys(require(module)).sort()).toEqual(names);
});
