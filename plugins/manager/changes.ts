// The steps that installing, updating and uninstalling share.
import type { PluginInfo, Shell } from 'tusq';
import { changePluginFolder } from 'tusq/internal';
import { Failure } from 'tusq/kit';
import { runOclif } from './oclif.ts';
import { setOrigin } from './origins.ts';
import type { Packed } from './packages.ts';

export const installedOnly = <Entry extends { builtIn: boolean }>(plugins: readonly Entry[]): Entry[] =>
  plugins.filter(({ builtIn }) => !builtIn);

/** Makes a change all or nothing. @oclif/plugin-plugins would answer a failed upgrade by uninstalling. */
export async function changePlugins<Result>(shell: Shell, change: () => Promise<Result>): Promise<Result> {
  const { registry, interruption, system, fail } = shell;
  try {
    return await changePluginFolder(registry.folder, async () => {
      // Another process may have changed the plugins since this one started.
      await registry.rescan();
      const result = await change();
      if (interruption.requested) fail();
      return result;
    });
  } catch (error) {
    if (error instanceof Failure) throw error;
    return fail(`could not change the plugins in "${registry.folder}": ${system.explain(error)}`);
  }
}

/** Fails unless the plugin can be loaded. Returns nothing for one that the configuration switches off. */
export async function verify({ registry, fail }: Shell, packageName: string): Promise<PluginInfo | undefined> {
  await registry.rescan();
  const hasPackageName = (plugin: { packageName: string }): boolean => plugin.packageName === packageName;
  const unavailable = installedOnly(registry.unavailable).find(hasPackageName);
  if (unavailable?.problem)
    fail(`plugin "${unavailable.name}" cannot be used: ${unavailable.problem}`, {
      hint: 'This change is undone.',
    });
  return installedOnly(registry.plugins).find(hasPackageName);
}

export async function installPacked(shell: Shell, spec: string, { packageName, tarball }: Packed): Promise<void> {
  const { folder } = shell.registry;
  // npm runs in the folder. On Windows a full path would not do: @oclif/plugin-plugins hands it on without quotes.
  await runOclif(shell, 'install', `file:${tarball}`);
  setOrigin(folder, packageName, { spec, tarball });
}

/** Finds an installed or linked plugin by its name or its package's. `builtInHint` is for one that is built in. */
export function findInstalled(
  { registry, fail }: Shell,
  name: string,
  builtInHint: string,
): Pick<PluginInfo, 'name' | 'packageName'> {
  const all = [...registry.plugins, ...registry.unavailable];
  const named = all.filter((plugin) => plugin.name === name || plugin.packageName === name);
  const hint = named.length > 0 ? builtInHint : undefined;
  return installedOnly(named).at(-1) ?? fail(`no plugin named "${name}" is installed`, { hint });
}
