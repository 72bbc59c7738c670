// Has oclif discover the built-in plugins, and writes their index and manifests.
import fs from 'node:fs';
import path from 'node:path';
import { Plugin, type Interfaces } from '@oclif/core';
import { Catalog } from '../../core/registry/catalog.ts';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { writeJson } from '../../plugins/kit/json-file.ts';
import { BUILT_IN_INDEX } from '../discovery/built-in.ts';
import { checkPlugin } from '../discovery/check-plugin.ts';
import { indexPlugin, loadMain } from '../discovery/discover.ts';
import { CATALOG_RULES } from '../discovery/extension-points.ts';
import { exportedParts, indexEntry } from '../discovery/index-entry.ts';
import { manifestEntry } from '../subcommands/oclif-declarations.ts';

/** oclif finds only plugins that are dependencies, so it is shown each folder in `plugins/`. */
async function loadPlugins(root: string): Promise<Plugin[]> {
  const folders = fs.readdirSync(path.join(root, 'plugins')).map((name) => path.join(root, 'plugins', name));
  const packages = folders.filter((folder) => fs.existsSync(path.join(folder, 'package.json')));
  const plugins = packages.map((folder) => new Plugin({ root: folder, type: 'core', ignoreManifest: true }));
  for (const plugin of plugins) await plugin.load();
  return plugins;
}

/** Returns the index entries of a built-in package: its own, and one for each of its `parts`. Writes its manifest. */
function indexBuiltIn(plugin: Interfaces.Plugin, root: string): IndexedPlugin[] {
  const { formerNames } = plugin.pjson.tusq as { formerNames?: string[] };
  const entries = [{ ...indexPlugin(plugin), formerNames }, ...indexParts(plugin)];
  const commands = entries.flatMap(({ declares }) => declares.subcommands ?? []).map((each) => manifestEntry(each));
  const manifest = { version: plugin.version, commands: Object.fromEntries(commands.map((each) => [each.id, each])) };
  fs.writeFileSync(path.join(plugin.root, 'oclif.manifest.json'), JSON.stringify(manifest));
  return entries.map((entry) => ({ ...entry, module: path.relative(root, entry.module) }));
}

function indexParts(plugin: Interfaces.Plugin): IndexedPlugin[] {
  const [module, exports] = loadMain(plugin);
  return Object.entries(exportedParts(exports)).map(([name, part]) => {
    // The configuration may name a part as though it were a package.
    const identity = { name, packageName: `tusq-plugin-${name}`, version: plugin.version, builtIn: true, module };
    return { ...indexEntry(identity, part), warnings: checkPlugin(part), isPart: true };
  });
}

/** Writes each plugin's manifest, and the index, which is sorted by name. */
export async function writeBuiltInIndex(root: string): Promise<void> {
  const plugins = await loadPlugins(root);
  const index = plugins.flatMap((plugin) => indexBuiltIn(plugin, root)).sort((a, b) => (a.name < b.name ? -1 : 1));
  const catalog = new Catalog(index, [], CATALOG_RULES);
  catalog.findClashes();
  if (catalog.warnings.length > 0) throw new Error(catalog.warnings.join('\n'));
  writeJson(path.join(root, BUILT_IN_INDEX), index);
}
