// A program: loads the plugin in the folder that it is given, and writes its index entry, or what is wrong with it.
import fs from 'node:fs';
import { Plugin } from '@oclif/core';
import { firstLineOf } from '../../core/registry/faults.ts';
import { indexPlugin } from './discover.ts';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';

const ANSWER = 3;

async function inspect(root: string): Promise<IndexedPlugin> {
  if (!fs.existsSync(`${root}/package.json`)) throw new Error(`${root}/package.json is missing`);
  // As a `link`, oclif would try to compile the plugin's TypeScript.
  const plugin = new Plugin({ root, type: 'user', errorOnManifestCreate: true });
  await plugin.load().catch((error: unknown) => {
    throw new Error(`loading it failed: ${firstLineOf(error)}`, { cause: error });
  });
  return indexPlugin(plugin);
}

void inspect(process.argv[2]!)
  .catch(firstLineOf)
  .then((answer) => {
    fs.writeFileSync(ANSWER, JSON.stringify(answer));
    // Whatever the plugin has started must not keep this process alive.
    process.exit();
  });
