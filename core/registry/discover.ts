import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Config, Plugin, type Interfaces } from '@oclif/core';
import { BUILT_IN_INDEX } from './built-in.ts';
import { API_VERSION, exportedPlugin, indexEntry, type IndexedPlugin } from './plugin-index.ts';

/** oclif's view of tusq. It finds only plugins that are dependencies, so those in `plugins/` are added to it. */
export async function loadOclif(root: string): Promise<Config> {
  const config = await Config.load({ root, userPlugins: false, devPlugins: false });
  for (const folder of fs.readdirSync(path.join(root, 'plugins'))) {
    const pluginRoot = path.join(root, 'plugins', folder);
    if (!fs.existsSync(path.join(pluginRoot, 'package.json'))) continue;
    const plugin = new Plugin({ root: pluginRoot, type: 'core' });
    await plugin.load();
    config.plugins.set(plugin.name, plugin);
  }
  return Config.load(config);
}

export function indexPlugin({ name, version, root, pjson, type }: Interfaces.Plugin, tusqRoot: string): IndexedPlugin {
  const { apiVersion } = pjson.tusq as { apiVersion?: unknown };
  if (apiVersion !== API_VERSION) {
    throw new Error(
      `it is written for version ${String(apiVersion)} of the plugin API, and this tusq has version ${API_VERSION}`,
    );
  }
  const load = createRequire(path.join(root, 'package.json'));
  const file = load.resolve(root);
  const builtIn = type === 'core';
  const identity = {
    name: name.replace(/^tusq-plugin-/, ''),
    version,
    builtIn,
    module: builtIn ? path.relative(tusqRoot, file) : file,
  };
  return indexEntry(identity, exportedPlugin(load(file)));
}

/** For the build. The order in which oclif loads plugins varies, so they are sorted. */
export async function writeBuiltInIndex(root: string): Promise<void> {
  const plugins = [...(await loadOclif(root)).plugins.values()].filter(({ pjson }) => 'tusq' in pjson);
  const index = plugins.map((plugin) => indexPlugin(plugin, root)).sort((a, b) => (a.name < b.name ? -1 : 1));
  fs.writeFileSync(path.join(root, BUILT_IN_INDEX), JSON.stringify(index));
}
