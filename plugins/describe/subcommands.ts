import type { Shell } from 'tusq';
import { subcommand } from 'tusq/kit';

interface Flags {
  format?: string;
  verbose: boolean;
  system: boolean;
}

/** The backslash command behind each kind. */
export const KINDS = {
  tables: 'dt',
  views: 'dv',
  'materialized-views': 'dm',
  'foreign-tables': 'dE',
  'partitioned-tables': 'dPt',
  indexes: 'di',
  sequences: 'ds',
  schemas: 'dn',
  databases: 'l',
  roles: 'du',
  privileges: 'dp',
  functions: 'df',
  aggregates: 'da',
  operators: 'do',
  types: 'dT',
  domains: 'dD',
  casts: 'dC',
  collations: 'dO',
  extensions: 'dx',
  languages: 'dL',
  'event-triggers': 'dy',
  'foreign-servers': 'des',
  publications: 'dRp',
  subscriptions: 'dRs',
  settings: 'dconfig',
  statistics: 'dX',
  tablespaces: 'db',
};

/** With `+`, these print a table for each object in place of one list. */
const DESCRIBED_WHEN_VERBOSE = ['dx', 'dRp'];

const PATTERN = { summary: 'A name, with * and ? as wildcards and a schema in front if need be.' };

const FLAGS = {
  format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true },
  verbose: { summary: 'Show more, as + does.' },
  system: { summary: "Include the system's objects.", short: 'S' },
} as const;

/** As one argument of a backslash command, in which nothing is evaluated. */
const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`;

function runCommand(
  { input, registry, variables }: Shell,
  name: string,
  flags: Flags,
  pattern: string | undefined,
): Promise<void> {
  const hasSystemObjects = registry.findCommand(name)?.suffixes?.includes('S');
  let suffix = '';
  if (flags.system && hasSystemObjects) suffix += 'S';
  if (flags.verbose) suffix += '+';
  const describesEach = name === 'd' ? pattern !== undefined : flags.verbose && DESCRIBED_WHEN_VERBOSE.includes(name);
  // Finding nothing to describe is an error, which the QUIET that a format sets would leave unexplained.
  if (describesEach && flags.format !== undefined) variables.set('QUIET', 'off');
  const argument = pattern === undefined ? '' : quoted(pattern);
  return input.run(`\\${name}${suffix} ${argument}`);
}

const describe = subcommand({
  name: 'describe',
  summary: 'Describe tables, views, indexes or sequences; without a pattern, list them.',
  examples: ['tusq describe orders', `tusq describe 'sales.*' --verbose`],
  args: { pattern: PATTERN },
  flags: FLAGS,
  run: (context) => runCommand(context, 'd', context.flags, context.args.pattern),
});

const list = subcommand({
  name: 'list',
  summary: 'List the objects of one kind.',
  examples: ['tusq list tables', `tusq list functions 'json*' --system --format csv`],
  args: {
    kind: { summary: 'What to list.', required: true, values: Object.keys(KINDS) as (keyof typeof KINDS)[] },
    pattern: PATTERN,
  },
  flags: FLAGS,
  run: (context) => runCommand(context, KINDS[context.args.kind], context.flags, context.args.pattern),
});

export const subcommands = [describe, list];
