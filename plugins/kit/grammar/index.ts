/** The module `tusq/grammar`: the syntax of SQL. It is apart from `tusq/kit`, so only its users pay for loading it. */
import { parseRule, type Pattern } from './notation.ts';
import * as subjects from './rules/index.ts';

export { isInRange, parseRule, type Pattern, type Rules, type VersionRange } from './notation.ts';

/** The major version of the newest server that the grammar describes. */
export const NEWEST_VERSION = 19;

const entries = Object.values(subjects).flatMap((rules) => Object.entries(rules));

/** Returns the name of an SQL command's rule: `create_table` for `CREATE TABLE`. */
export const ruleNameOf = (command: string): string => command.toLowerCase().replaceAll(' ', '_');

/** The names of the SQL commands, in capitals. */
export const COMMANDS: readonly string[] = entries.map(([name]) => name).filter((name) => /^[A-Z]/.test(name));

const sources = new Map(entries.map(([name, source]) => [ruleNameOf(name), source]));
sources.set('statement', COMMANDS.map(ruleNameOf).join(' | '));

const parsed = new Map<string, Pattern>();

/** Returns the pattern of a rule, and throws on an unknown name. The rule `statement` matches any command. */
export function ruleNamed(name: string): Pattern {
  const source = sources.get(name);
  if (source === undefined) throw new Error(`there is no rule "${name}"`);
  if (!parsed.has(name)) parsed.set(name, parseRule(source));
  return parsed.get(name)!;
}
