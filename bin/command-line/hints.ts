// Advice for a person whose command line failed. Under psql's name there is none, since scripts read what psql prints.
import { messageOf } from '../../core/errors.ts';
import { editDistance } from '../../plugins/kit/edit-distance.ts';
import { beforeOperands, hasSubcommands } from '../options/subcommand-names.ts';
import { getopt } from '../options/getopt.ts';
import type { Invocation } from '../options/invocation.ts';
import { allOptions } from '../options/options.ts';
import type { Needs } from '../system/parts.ts';

type Parts = Needs<'host' | 'registry' | 'output'>;

/** A shorter name is one slip away from too many databases. */
const SHORTEST_GUESS = 3;

/** Gives a hint if the first operand was taken for a database, and looks meant as a subcommand. */
export function hintAtSubcommand({ host, registry, output }: Parts, argv: readonly string[]): void {
  if (!hasSubcommands(host)) return;
  const words = [...getopt(beforeOperands(argv), allOptions(registry), { lenient: true })];
  const typed = words.find((word) => 'operand' in word)?.operand;
  if (typed === undefined) return;

  const program = host.programName;
  const subcommands = [...registry.byName('subcommands').values()].filter(({ info }) => !info.hidden);
  const names = subcommands.map(({ info }) => info.name.split(' ')[0]!);
  const similar = names.find((name) => name.length >= SHORTEST_GUESS && editDistance(name, typed) === 1);
  const taken = `hint: "${typed}" was taken for a database.`;
  if (names.includes(typed)) output.note(`${taken} A subcommand comes before its flags: "${program} ${typed} ...".`);
  else if (typed === 'help') output.note(`${taken} For help, run "${program} --help".`);
  else if (similar) output.note(`${taken} Did you mean "${program} ${similar}"?`);
}

/** Gives a hint after the first connection has failed. */
export function hintAtConnection({ host, registry, output }: Parts, invocation: Invocation, error: unknown): void {
  if (!hasSubcommands(host)) return;
  const { target = '', noStartupFiles, openSource, tunnel } = invocation;
  const isUnanswered = !openSource && !tunnel && messageOf(error).includes('\tIs the server running ');
  if (noStartupFiles && /^@[\w.-]+$/.test(target)) {
    output.note(`hint: "${target}" was taken for a database, since -X skips named connections.`);
  } else if (isUnanswered && registry.byName('connectionSources').has('--embedded')) {
    output.note('hint: If you have no server, add --embedded to use a built-in one.');
  }
}
