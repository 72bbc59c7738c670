import type { PluginInfo } from '../api/index.ts';
import type { Host } from '../host.ts';

/** Under psql's name, the first word is a database whatever it is. */
export function hasSubcommands({ programName }: Host): boolean {
  return !programName.startsWith('psql');
}

export function namesSubcommand(host: Host, plugins: readonly PluginInfo[], [word]: readonly string[]): boolean {
  if (word === undefined || word.startsWith('-') || !hasSubcommands(host)) return false;
  return plugins.some(({ subcommands }) => subcommands.some(({ name }) => name.split(' ')[0] === word));
}

/** The words that can be flags. */
export function beforeOperands(argv: readonly string[]): readonly string[] {
  return argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
}

/** Whether a subcommand is given `-X`. oclif never takes a word that is a flag for a value. */
export function skipsConfiguration(argv: readonly string[]): boolean {
  return beforeOperands(argv).some((word) => /^(-[qwW1]*X|--no-psqlrc$)/.test(word));
}
