import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from '../../core/api/index.ts';
import { fail, Failure, messageOf } from '../../core/errors.ts';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';
import type { Loader } from '../../core/registry/registry.ts';
import type { Host } from '../system/host.ts';
import { exportedParts, exportedPlugin } from './index-entry.ts';
import { firstLineOf, traceOf } from './traces.ts';

/** Loads the plugins' modules, and traces errors back to them. */
export class PluginLoader implements Loader {
  private readonly loaded = new Map<IndexedPlugin, Plugin>();
  /** The exports of built-in modules, by their path. */
  private readonly bundles = new Map<string, unknown>();

  constructor(private readonly host: Pick<Host, 'root' | 'env' | 'loadBundle'>) {}

  load(plugin: IndexedPlugin): Plugin {
    const known = plugin.given ?? this.loaded.get(plugin);
    if (known) return known;
    try {
      const exports = this.exportsOf(plugin);
      const loaded = exportedPlugin(plugin.isPart ? exportedParts(exports)[plugin.name] : exports);
      this.loaded.set(plugin, loaded);
      return loaded;
    } catch (error) {
      return fail(`plugin "${plugin.name}" could not be loaded: ${firstLineOf(error)}${this.trace(plugin, error)}`);
    }
  }

  fault(plugin: IndexedPlugin, doing: string, error: unknown): Failure {
    return new Failure(`plugin "${plugin.name}" failed in ${doing}: ${messageOf(error)}${this.trace(plugin, error)}`);
  }

  /** Attributes an uncaught error, such as one from a timer, to an installed plugin if one can have caused it. */
  blame(error: unknown, calledLast: IndexedPlugin | undefined): Failure | undefined {
    const stack = (error instanceof Error && error.stack) || '';
    const installed = [...this.loaded.keys()].filter(({ builtIn }) => !builtIn);
    const named = installed.find(({ module }) => stack.includes(`${path.dirname(module)}/`));
    // A query that a plugin did not await fails with our stack, and is the plugin's fault all the same.
    const isOurs = stack.includes(`${this.host.root}/`) && !(error instanceof Failure);
    const plugin = named ?? (isOurs ? undefined : calledLast);
    return plugin && this.fault(plugin, 'the background', error);
  }

  private exportsOf({ builtIn, module }: IndexedPlugin): unknown {
    const { host } = this;
    if (builtIn) {
      if (!this.bundles.has(module)) this.bundles.set(module, host.loadBundle(`${host.root}/${module}`));
      return this.bundles.get(module);
    }
    if (module.endsWith('.ts')) host.loadBundle(`${host.root}/dist/require-typescript.js`);
    // While the last file that Node looked at is a pipe or a socket, it leaves the links in a module's path unresolved.
    // Node 20 then gives an ES module `undefined` for all that it imports through the link to tusq.
    fs.statSync(module, { throwIfNoEntry: false });
    return process.getBuiltinModule('node:module').createRequire(module)(module);
  }

  /** A built-in plugin is bundled, and so has no `root` with sources to point into. */
  private trace({ root }: IndexedPlugin, error: unknown): string {
    return traceOf(error, root, this.host.env);
  }
}
