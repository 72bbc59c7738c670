import type { Finding } from '../../core/registry/plugin-index.ts';
import { findConfigurationFiles } from '../configuration/files.ts';
import type { ShellParts } from '../shell.ts';
import { ownFlags } from '../subcommands/flags.ts';
import { closestSubcommand } from '../subcommands/select.ts';
import { getopt } from './getopt.ts';
import { OWN_OPTIONS } from './own-options.ts';

type Parts = Pick<ShellParts, 'host' | 'registry' | 'output' | 'environment' | 'configuration'>;

/** Reads the configuration and fills the registry, which the command line cannot be read without. */
export async function prepare(parts: Parts, argv: readonly string[]): Promise<void> {
  const { host, registry, output, environment, configuration } = parts;
  const findings = await registry.find();

  const files = findConfigurationFiles(environment);
  if ((files.user ?? files.project) && !skipsConfiguration(parts, findings, argv)) {
    const { loadConfiguration } = await import('../configuration/load.ts');
    const context = { host, registry, warn: (message: string) => output.warn(message), dataFolder: registry.folder };
    Object.assign(configuration, await loadConfiguration(context, files, findings));
  }

  registry.use(findings);
  for (const { name, problem } of registry.unavailable) {
    if (problem) output.warn(`plugin "${name}" is left out: ${problem}`);
  }
}

/** Looks ahead for `-X`. Which plugins are switched off is not known yet, so the flags of all are reckoned with. */
function skipsConfiguration({ host }: Parts, findings: readonly Finding[], argv: readonly string[]): boolean {
  const plugins = findings.filter((found) => 'module' in found);
  const subcommand = closestSubcommand(host, plugins, argv);
  const flags = [...(subcommand ? ownFlags(subcommand) : []), ...OWN_OPTIONS, ...plugins.flatMap((each) => each.flags)];
  const words = [...getopt(argv, flags, { lenient: true })];
  return words.some((word) => 'flag' in word && word.flag.long.includes('no-psqlrc'));
}
