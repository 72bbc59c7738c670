import fs from 'node:fs';
import { createRequire } from 'node:module';
import type { Command, Config, Interfaces } from '@oclif/core';
import { messageOf } from '../../core/errors.ts';
import type { Extension, IndexedPlugin } from '../../core/registry/plugin-index.ts';
import { shortName } from '../discovery/index-entry.ts';
import { traceOf } from '../discovery/traces.ts';
import { sharedOptions } from '../options/subcommand-flags.ts';
import { routeStream } from './command-class.ts';
import { runDeclared, type SubcommandParts } from './declared.ts';
import { commandId, manifestEntry, oclifFlags } from './oclif-declarations.ts';
import type * as OclifModule from './oclif.ts';

export type Oclif = typeof OclifModule;
type Subcommand = Extension<'subcommands'>;

/** Returns the id of the Command class behind a subcommand, or `undefined` for a declared one. */
export const classOf = ({ plugin, info }: Subcommand): string | undefined => plugin.oclif?.classes[info.name];

export function loadOclif(parts: SubcommandParts, oclifPlugins: readonly IndexedPlugin[]): Oclif {
  const { host, output } = parts;
  if (oclifPlugins.length === 0) return host.loadBundle(`${host.root}/dist/oclif.js`) as Oclif;
  routeStream(parts, process.stdout, output.stdout);
  routeStream(parts, process.stderr, output.stderr);
  // oclif plugins need the installed package, because cached code cannot `import()`.
  return createRequire(`${host.root}/package.json`)('@oclif/core') as Oclif;
}

/**
 * Loads oclif's configuration for tusq and `oclifPlugins`. Its commands are the registry's subcommands, since the
 * registry has settled what is switched off and who has which name. Being handed its plugins, oclif searches no folder.
 */
export async function loadConfig(
  oclif: Oclif,
  parts: SubcommandParts,
  oclifPlugins: readonly IndexedPlugin[],
): Promise<Config> {
  const { root } = parts.host;
  const subcommands = [...parts.registry.byName('subcommands').values()];
  const pjson = JSON.parse(fs.readFileSync(`${root}/package.json`, 'utf8')) as Interfaces.PJSON;
  const rootPlugin = new oclif.Plugin({ root, pjson, isRoot: true, ignoreManifest: true });
  await rootPlugin.load();
  const declared = subcommands.filter((each) => classOf(each) === undefined);
  rootPlugin.commands = declared.map((each) => declaredCommand(oclif, parts, each));

  const plugins = new Map<string, Interfaces.Plugin>([[rootPlugin.name, rootPlugin]]);
  for (const indexed of oclifPlugins) {
    const plugin = new oclif.Plugin({ root: indexed.oclif!.root, type: 'user' });
    await plugin.load();
    const own = subcommands.filter((each) => each.plugin === indexed);
    plugin.commands = own.flatMap((each) => classCommand(parts, each, plugin) ?? []);
    plugins.set(plugin.name, plugin);
  }

  const config = new oclif.Config({ root, plugins });
  await config.load();
  reportHookFailures(config, parts);
  return config;
}

/** Wraps a declared subcommand in a Command class, which oclif can list, run and show to hooks. */
function declaredCommand(oclif: Oclif, parts: SubcommandParts, subcommand: Subcommand): Command.Loadable {
  const entry = manifestEntry(subcommand.info, sharedOptions(parts.registry, subcommand.info));
  abstract class DeclaredCommand extends oclif.Command {}
  const { id, args, flags } = entry;
  const run = (argv: string[]): Promise<number> => runDeclared(parts, subcommand, argv);
  const loaded = Object.assign(DeclaredCommand, { id, args, flags, run });
  return { ...entry, load: () => Promise.resolve(loaded) };
}

/** Returns the Command class behind a subcommand, with the common flags added, if the subcommand has one. */
function classCommand(
  { registry }: SubcommandParts,
  subcommand: Subcommand,
  plugin: Interfaces.Plugin,
): Command.Loadable | undefined {
  const command = plugin.commands.find(({ id }) => id === classOf(subcommand));
  if (!command) return undefined;
  const { name, hidden = false } = subcommand.info;
  const common = oclifFlags([], sharedOptions(registry, subcommand.info));
  const load = async (): Promise<Command.Class> => {
    const loaded = await command.load();
    loaded.baseFlags = { ...common, ...loaded.baseFlags };
    return loaded;
  };
  // An alias is a subcommand of its own, so that it cannot take a name that the registry gave to another.
  const names = { id: commandId(name), aliases: [], hiddenAliases: [] };
  return { ...command, ...names, hidden, flags: { ...common, ...command.flags }, load };
}

/** oclif silently ignores a hook that throws. */
function reportHookFailures(config: Config, { host, output }: SubcommandParts): void {
  const runHook = config.runHook.bind(config);
  config.runHook = async (event, ...rest) => {
    const outcome = await runHook(event, ...rest);
    for (const { plugin, error } of outcome.failures) {
      const trace = traceOf(error, fs.realpathSync(plugin.root), host.env);
      output.warn(`plugin "${shortName(plugin.name)}" failed in its ${event} hook: ${messageOf(error)}${trace}`);
    }
    return outcome;
  };
}
