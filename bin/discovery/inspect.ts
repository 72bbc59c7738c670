// Runs as a child process of installed.ts. It loads the plugin in the given folder, and writes its index entry
// or an error message to descriptor 3.
import fs from 'node:fs';
import { runInNewContext } from 'node:vm';
import { Plugin } from '@oclif/core';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { readJson } from '../../plugins/kit/json-file.ts';
import { indexPlugin } from './discover.ts';
import { checkNeededVersion, type VersionNeeds } from './needed-version.ts';
import { firstLineOf, traceOf } from './traces.ts';

const ANSWER_DESCRIPTOR = 3;

async function inspect(root: string): Promise<IndexedPlugin> {
  if (!fs.existsSync(`${root}/package.json`)) throw new Error(`${root}/package.json is missing`);
  // This comes before any of the plugin's code, which may fail obscurely on a tusq that is too old.
  checkNeededVersion(readJson<VersionNeeds>(`${root}/package.json`) ?? {});
  // As a `link`, oclif would try to compile the plugin's TypeScript.
  const plugin = new Plugin({ root, type: 'user', errorOnManifestCreate: true });
  await plugin.load().catch((error: unknown) => {
    throw new Error(`loading it failed: ${firstLineOf(error)}`, { cause: error });
  });
  return { ...indexPlugin(plugin), root: fs.realpathSync(root) };
}

/** An error has a `cause` if the plugin's own code threw it. */
function describeProblem(error: unknown, root: string): string {
  const cause = error instanceof Error ? error.cause : undefined;
  if (cause instanceof SyntaxError) addLocationToStack(cause);
  return firstLineOf(error) + (cause ? traceOf(cause, fs.realpathSync(root), process.env) : '');
}

/** Node adds the file and line of an ES module's syntax error to its stack only when the error leaves a `vm` script. */
function addLocationToStack(error: SyntaxError): void {
  try {
    runInNewContext('throw error', { error });
  } catch {
    // The error was thrown only to have its stack changed.
  }
}

const folder = process.argv[2]!;
void inspect(folder)
  .catch((error: unknown) => describeProblem(error, folder))
  .then((answer) => {
    fs.writeFileSync(ANSWER_DESCRIPTOR, JSON.stringify(answer));
    // Whatever the plugin has started must not keep this process alive.
    process.exit();
  });
