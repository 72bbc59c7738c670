import { findConfigurationFiles } from '../configuration/files.ts';
import type { Engine } from '../engine.ts';
import { namesSubcommand, skipsConfiguration } from '../subcommands/select.ts';
import { skipsStartupFiles } from './options.ts';

/** Reads the configuration and fills the registry, which the command line cannot be read without. */
export async function prepare(engine: Engine, argv: readonly string[]): Promise<void> {
  const { registry, output, system, host } = engine;
  const findings = await registry.find();

  const files = findConfigurationFiles(system);
  if (files.user ?? files.project) {
    const working = findings.filter((found) => 'module' in found);
    const skips = namesSubcommand(host, working, argv) ? skipsConfiguration(argv) : skipsStartupFiles(engine, argv);
    if (!skips) {
      const { loadConfiguration } = await import('../configuration/load.ts');
      Object.assign(engine.configuration, await loadConfiguration(engine, files, findings));
    }
  }

  registry.use(findings);
  for (const { name, problem } of registry.unavailable) {
    if (problem) output.warn(`plugin "${name}" is left out: ${problem}`);
  }
}
