import fs from 'node:fs';
import path from 'node:path';
import type { PluginInfo, Shell, Subcommand } from 'tusq';
import { offerings } from './list.ts';
import { pack, sourceOf, withoutSecrets, type Packed } from './packages.ts';
import { changePlugins, readOrigins, setOrigin } from './store.ts';

const installedOnly = <Entry extends { builtIn: boolean }>(plugins: readonly Entry[]): Entry[] =>
  plugins.filter(({ builtIn }) => !builtIn);

/** Runs a command of @oclif/plugin-plugins. It passes on npm's own account of what went wrong. */
async function oclif(
  { program, output, interruption, fail }: Shell,
  command: 'install' | 'link' | 'update' | 'uninstall',
  ...argv: string[]
): Promise<void> {
  const [{ commands }, { ux }] = await Promise.all([import('@oclif/plugin-plugins'), import('@oclif/core')]);
  // Its spinner would name our tarballs, and take over the standard streams.
  ux.action.start = () => {};
  await output.stdout.drain();
  try {
    await commands[`plugins:${command}`].run(argv, { root: program.folder, userPlugins: false, devPlugins: false });
  } catch (error) {
    const { message } = error as Error;
    if (message === 'plugin is invalid') fail('that is not a tusq plugin: its package.json lacks "oclif": {}');
    fail(
      interruption.requested
        ? undefined
        : withoutSecrets(message.replace(/^.* exited with code/s, 'npm exited with code')),
    );
  }
}

/** Fails unless the plugin can be loaded. */
async function verify({ registry, fail }: Shell, packageName: string): Promise<PluginInfo | undefined> {
  await registry.rescan();
  const isIt = (plugin: { packageName: string }): boolean => plugin.packageName === packageName;
  const unavailable = installedOnly(registry.unavailable).find(isIt);
  if (unavailable?.problem)
    fail(`plugin "${unavailable.name}" cannot be used: ${unavailable.problem}`, {
      hint: 'The installed plugins are as they were.',
    });
  return installedOnly(registry.plugins).find(isIt);
}

async function announce(shell: Shell, verb: string, packageName: string): Promise<void> {
  const plugin = await verify(shell, packageName);
  const heading = plugin
    ? `${verb} ${plugin.name} ${plugin.version}`
    : `${verb} ${packageName}, which the configuration switches off`;
  shell.output.info([heading, ...(plugin ? offerings(plugin) : [])].join('\n  '));
}

async function installPacked(shell: Shell, spec: string, { packageName, tarball }: Packed): Promise<void> {
  const { folder } = shell.registry;
  await oclif(shell, 'install', `file:${path.join(folder, tarball)}`);
  setOrigin(folder, packageName, { spec, tarball });
}

/** oclif would keep its record of the earlier one, which may be a link or have another source. */
async function remove(shell: Shell, packageName: string): Promise<void> {
  const { plugins, unavailable, folder } = shell.registry;
  if (!installedOnly([...plugins, ...unavailable]).some((plugin) => plugin.packageName === packageName)) return;
  await oclif(shell, 'uninstall', packageName);
  setOrigin(folder, packageName, undefined);
}

async function installOne(shell: Shell, word: string): Promise<void> {
  const source = sourceOf(shell, word);
  if (source.kind === 'registry') {
    await remove(shell, source.packageName);
    await oclif(shell, 'install', source.spec);
    return announce(shell, 'Installed', source.packageName);
  }
  const packed = await pack(shell, source.spec);
  if (!readOrigins(shell.registry.folder)[packed.packageName]) await remove(shell, packed.packageName);
  await installPacked(shell, source.spec, packed);
  await announce(shell, 'Installed', packed.packageName);
}

export const install: Subcommand<{ source: string[] }> = {
  name: 'plugins install',
  summary: 'Install plugins from npm, a folder, a tarball or a git URL.',
  description: 'A plugin runs with all your rights. The name "hello" is short for the npm package tusq-plugin-hello.',
  examples: [
    'tusq plugins install ./hello',
    'tusq plugins install hello@2',
    'tusq plugins install git+https://example.com/hello.git',
  ],
  args: { source: { summary: 'A name on npm, a path or a URL.', required: true, many: true } },
  connects: false,
  async run(context) {
    for (const word of context.args.source) await changePlugins(context, () => installOne(context, word));
  },
};

function packageNameIn({ system, fail }: Shell, folder: string): string {
  const file = path.join(folder, 'package.json');
  let name: unknown;
  try {
    ({ name } = JSON.parse(fs.readFileSync(file, 'utf8')) as { name?: unknown });
  } catch (error) {
    fail(`${file}: ${system.explain(error)}`);
  }
  return typeof name === 'string' ? name : fail(`${file} has no name`);
}

export const link: Subcommand<{ folder?: string }> = {
  name: 'plugins link',
  summary: 'Use a plugin where it is, so that each change shows at the next start.',
  examples: ['tusq plugins link ./hello'],
  args: { folder: { summary: 'Its folder; by default the working directory.' } },
  connects: false,
  run(context) {
    const folder = path.resolve(context.system.cwd, context.args.folder ?? '.');
    const packageName = packageNameIn(context, folder);
    return changePlugins(context, async () => {
      await remove(context, packageName);
      await oclif(context, 'link', '--no-install', folder);
      await announce(context, 'Linked', packageName);
    });
  },
};

export const update: Subcommand = {
  name: 'plugins update',
  summary: 'Fetch each installed plugin again from where it came.',
  description: 'If a new version cannot be used, all stay as they were.',
  examples: ['tusq plugins update'],
  connects: false,
  run: (context) =>
    changePlugins(context, async () => {
      const { registry, output } = context;
      const before = installedOnly(registry.plugins);
      for (const [packageName, { spec, tarball }] of Object.entries(readOrigins(registry.folder))) {
        if (path.isAbsolute(spec) && !fs.existsSync(spec)) {
          output.warn(`${packageName} stays as it is, because ${spec} is gone`);
          continue;
        }
        const packed = await pack(context, spec);
        if (packed.tarball !== tarball) await installPacked(context, spec, packed);
      }
      await oclif(context, 'update');
      for (const { packageName } of before) await verify(context, packageName);
      await registry.rescan();
      for (const { name, version } of installedOnly(registry.plugins)) {
        const was = before.find((plugin) => plugin.name === name)?.version ?? version;
        output.info(`${name} ${version}${was === version ? '' : ` (was ${was})`}`);
      }
    }),
};

export const uninstall: Subcommand<{ name: string[] }> = {
  name: 'plugins uninstall',
  summary: 'Remove installed or linked plugins.',
  examples: ['tusq plugins uninstall hello'],
  args: { name: { summary: "A plugin's name, or its package's.", required: true, many: true } },
  connects: false,
  async run(context) {
    const { args, registry, output, fail } = context;
    const all = [...registry.plugins, ...registry.unavailable];
    for (const name of args.name) {
      const named = all.filter((plugin) => plugin.name === name || plugin.packageName === name);
      const hint =
        named.length > 0
          ? 'It is built in. To switch it off, list it under plugins.disabled in the configuration.'
          : undefined;
      const plugin = installedOnly(named).at(-1) ?? fail(`no plugin named "${name}" is installed`, { hint });
      await changePlugins(context, () => remove(context, plugin.packageName));
      output.info(`Uninstalled ${plugin.name}`);
    }
  },
};
