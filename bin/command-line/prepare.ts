import { findConfigurationFiles } from '../configuration/files.ts';
import type { Engine } from '../../core/engine.ts';
import type { Finding } from '../discovery/installed.ts';
import { closestSubcommand } from '../subcommands/select.ts';
import { getopt } from './getopt.ts';

/** Reads the configuration and fills the registry, which the command line cannot be read without. */
export async function prepare(engine: Engine, argv: readonly string[]): Promise<void> {
  const { registry, output, system } = engine;
  const findings = await registry.find();

  const files = findConfigurationFiles(system);
  if ((files.user ?? files.project) && !skipsConfiguration(engine, findings, argv)) {
    const { loadConfiguration } = await import('../configuration/load.ts');
    Object.assign(engine.configuration, await loadConfiguration(engine, files, findings));
  }

  registry.use(findings);
  for (const { name, problem } of registry.unavailable) {
    if (problem) output.warn(`plugin "${name}" is left out: ${problem}`);
  }
}

/** Looks ahead for `-X`. The flags that plugins add are not known yet, but none takes the next word. */
function skipsConfiguration({ host, shell }: Engine, findings: readonly Finding[], argv: readonly string[]): boolean {
  const working = findings.filter((found) => 'module' in found);
  const flags = shell.program.flags(closestSubcommand(host, working, argv));
  return [...getopt(argv, flags, { lenient: true })].some(
    (word) => 'flag' in word && word.flag.long.includes('no-psqlrc'),
  );
}
