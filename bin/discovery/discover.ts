import { createRequire } from 'node:module';
import path from 'node:path';
import type { Interfaces } from '@oclif/core';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { checkPlugin } from './check-plugin.ts';
import { indexOclifParts } from './command-classes.ts';
import { exportedPlugin, indexEntry, shortName } from './index-entry.ts';
import { mainModule } from './main-module.ts';
import { firstLineOf } from './traces.ts';

const API_VERSION = 1;

/** Indexes what a package declares for tusq, for oclif or for both. Throws if it is not a plugin for this tusq. */
export function indexPlugin(plugin: Interfaces.Plugin): IndexedPlugin {
  const { name, version, root, pjson, type } = plugin;
  const identity = { name: shortName(name), packageName: name, version, builtIn: type === 'core' };
  const oclifParts = indexOclifParts(plugin);
  if (oclifParts && !('tusq' in pjson)) {
    const title = oclifParts.oclif.hooks.length > 0 ? `oclif hooks: ${oclifParts.oclif.hooks.join(', ')}` : name;
    // An ordinary oclif plugin has no module for tusq to load.
    const entry = indexEntry({ ...identity, module: path.join(root, 'package.json') }, { title });
    return { ...entry, oclif: oclifParts.oclif, declares: { subcommands: oclifParts.subcommands } };
  }

  checkApiVersion((pjson.tusq as { apiVersion?: unknown } | undefined)?.apiVersion);
  const [module, exports] = loadMain(plugin);
  const declared = exportedPlugin(exports);
  const warnings = checkPlugin(declared);
  const entry = { ...indexEntry({ ...identity, module }, declared), warnings };
  if (!oclifParts) return entry;
  const subcommands = [...(entry.declares.subcommands ?? []), ...oclifParts.subcommands];
  return { ...entry, oclif: oclifParts.oclif, declares: { ...entry.declares, subcommands } };
}

export function loadMain(plugin: Interfaces.Plugin): [module: string, exports: unknown] {
  try {
    const module = mainModule(plugin);
    if (module.endsWith('.ts')) createRequire(__filename)('./require-typescript.js');
    return [module, createRequire(module)(module)];
  } catch (error) {
    const isAsynchronous = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_REQUIRE_ASYNC_MODULE';
    const reason = isAsynchronous ? 'a plugin cannot use top-level await' : firstLineOf(error);
    throw new Error(`loading it failed: ${reason}`, { cause: error });
  }
}

function checkApiVersion(wanted: unknown): void {
  if (wanted === API_VERSION) return;
  throw new Error(
    wanted === undefined
      ? `its package.json lacks "tusq": { "apiVersion": ${API_VERSION} }`
      : `it is written for version ${JSON.stringify(wanted)} of the plugin API, and this tusq has version ${API_VERSION}`,
  );
}
