import type { OpenedSource, PrintOptions } from '../../core/api/index.ts';
import type { Engine } from '../../core/engine.ts';
import { fail } from '../../core/errors.ts';
import { getopt, UsageError, type Flag } from './getopt.ts';

export interface Action {
  /** `input` is standard input when no `-f` names it, whose messages carry no line numbers. */
  readonly kind: 'command' | 'file' | 'input';
  readonly text: string;
}

/** What the command line asks for, besides the settings that it changes at once. */
export interface Invocation {
  readonly actions: Action[];
  readonly parameters: Record<string, string>;
  target?: string;
  openSource?: () => Promise<OpenedSource | undefined>;
  /** Something to print in place of connecting. */
  show?: 'version' | 'options' | 'commands' | 'variables';
  listDatabases?: boolean;
  logFile?: string;
  noLineEditing?: boolean;
  noStartupFiles?: boolean;
  singleTransaction?: boolean;
}

export interface Option extends Flag {
  readonly summary: string;
  apply(value: string, invocation: Invocation, engine: Engine): unknown;
}

type Apply = Option['apply'];

const sets =
  (name: string, text: string): Apply =>
  (_, __, { variables }) =>
    variables.set(name, text);
const prints =
  (change: (value: string) => Partial<PrintOptions>): Apply =>
  (value, _, { printing }) =>
    (printing.options = { ...printing.options, ...change(value) });
const connects =
  (keyword: string): Apply =>
  (value, { parameters }) =>
    (parameters[keyword] = value);
const asks =
  (change: (value: string) => Partial<Invocation>): Apply =>
  (value, invocation) =>
    Object.assign(invocation, change(value));
const runs =
  (kind: Action['kind']): Apply =>
  (text, { actions }) =>
    actions.push({ kind, text });

/** `spec` is `-c --command=COMMAND`, with any of the parts. */
function option(spec: string, summary: string, apply: Apply): Option {
  const [names = '', value] = spec.replace(/[[\]]/g, '').split(/=(.*)/);
  const words = names.split(' ');
  const long = words.filter((word) => word.startsWith('--')).map((word) => word.slice(2));
  return {
    short: words.find((word) => word.length === 2)?.[1],
    long,
    value,
    optional: spec.includes('[='),
    summary,
    apply,
  };
}

function splitAssignment(text: string): [name: string, value: string | undefined] {
  const equals = text.indexOf('=');
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)];
}

const assign: Apply = (text, _, { variables }) => variables.set(...splitAssignment(text));

const setPrinting: Apply = (text, _, engine) => {
  const [name, value] = splitAssignment(text);
  const { printing } = engine;
  const isSet = engine.attempt(() => (printing.options = printing.withSetting(printing.options, name, value)));
  if (!isSet) fail(`could not set printing parameter "${name}"`);
};

function helpTopic(topic: string): Partial<Invocation> {
  if (topic === '' || topic === 'options') return { show: 'options' };
  if (topic === 'commands' || topic === 'variables') return { show: topic };
  throw new UsageError();
}

export function optionGroups({ registry }: Engine): Record<string, Option[]> {
  const sources = registry.sources.flatMap((source) => {
    const apply = asks((value) => ({ openSource: () => source.open(value || undefined) }));
    return source.flag ? [option(`--${source.flag.name}[=${source.flag.valueName}]`, source.summary, apply)] : [];
  });
  return {
    'What to run': [
      option('-c --command=COMMAND', 'Run SQL or one backslash command, then exit. May be repeated.', runs('command')),
      option('-f --file=FILE', 'Run a script, or standard input for -, then exit. May be repeated.', runs('file')),
      option(
        '-l --list',
        'List the databases, then exit.',
        asks(() => ({ listDatabases: true })),
      ),
      option(
        '-1 --single-transaction',
        'Wrap all of -c and -f in one transaction.',
        asks(() => ({ singleTransaction: true })),
      ),
      option('-v --set --variable=NAME=VALUE', 'Set a variable; without =VALUE, unset it.', assign),
      option(
        '-X --no-psqlrc',
        'Read no psqlrc and no configuration file.',
        asks(() => ({ noStartupFiles: true })),
      ),
      option(
        '-V --version',
        'Print the version.',
        asks(() => ({ show: 'version' })),
      ),
      option('-? --help[=TOPIC]', 'Print help on options, commands or variables.', asks(helpTopic)),
    ],
    'Where to connect': [
      option(
        '-d --dbname=DBNAME',
        'A database name, a key=value string or a URI.',
        asks((target) => ({ target })),
      ),
      option('-h --host=HOST', 'A host name, an address or a socket directory.', connects('host')),
      option('-p --port=PORT', "The server's port.", connects('port')),
      option('-U --username=NAME', 'The role to log in as.', connects('user')),
      option(
        '-w --no-password',
        'Fail rather than ask for a password.',
        (_, __, { connections }) => (connections.askPassword = 'never'),
      ),
      option(
        '-W --password',
        'Ask for a password before connecting.',
        (_, __, { connections }) => (connections.askPassword = 'always'),
      ),
      option('-u', 'Ask for both the role and the password.', (_, __, { connections }) =>
        Object.assign(connections, { askUser: true, askPassword: 'always' }),
      ),
      ...sources,
    ],
    'Input and echo': [
      option('-a --echo-all', 'Repeat every line of a script.', sets('ECHO', 'all')),
      option('-b --echo-errors', 'Repeat the statements that fail.', sets('ECHO', 'errors')),
      option('-e --echo-queries', 'Repeat each statement as it is sent.', sets('ECHO', 'queries')),
      option('-E --echo-hidden', 'Show the queries behind backslash commands.', sets('ECHO_HIDDEN', 'on')),
      option(
        '-n --no-readline',
        'Use neither line editing nor history.',
        asks(() => ({ noLineEditing: true })),
      ),
      option('-q --quiet', 'Print no command tags or confirmations.', sets('QUIET', 'on')),
      option('-s --single-step', 'Ask before sending each statement.', sets('SINGLESTEP', 'on')),
      option('-S --single-line', 'Let the end of a line end a statement.', sets('SINGLELINE', 'on')),
    ],
    Output: [
      option('-o --output=FILE', 'Write results to a file, or to |COMMAND.', (target, _, { output }) =>
        output.redirect(target),
      ),
      option(
        '-L --log-file=FILE',
        'Append statements and results to a file as well.',
        asks((logFile) => ({ logFile })),
      ),
      option(
        '-A --no-align',
        'Print tables unaligned.',
        prints(() => ({ format: 'unaligned' })),
      ),
      option(
        '--csv',
        'Print tables as CSV.',
        prints(() => ({ format: 'csv' })),
      ),
      option(
        '-H --html',
        'Print tables as HTML.',
        prints(() => ({ format: 'html' })),
      ),
      option(
        '-x --expanded',
        'Print each row as a list of its columns.',
        prints(() => ({ expanded: 'on' })),
      ),
      option(
        '-t --tuples-only',
        'Print the rows alone.',
        prints(() => ({ tuplesOnly: true })),
      ),
      option(
        '-F --field-separator=TEXT',
        'The text between unaligned fields.',
        prints((fieldSeparator) => ({ fieldSeparator })),
      ),
      option(
        '-R --record-separator=TEXT',
        'The text between unaligned rows.',
        prints((recordSeparator) => ({ recordSeparator })),
      ),
      option(
        '-z --field-separator-zero',
        'Put a zero byte between unaligned fields.',
        prints(() => ({ fieldSeparator: '\0' })),
      ),
      option(
        '-0 --record-separator-zero',
        'Put a zero byte after each unaligned row.',
        prints(() => ({ recordSeparator: '\0' })),
      ),
      option(
        '-T --table-attr=TEXT',
        'Attributes of the HTML table.',
        prints((tableAttributes) => ({ tableAttributes })),
      ),
      option('-P --pset=NAME=VALUE', 'Change a print setting.', setPrinting),
    ],
  };
}

export function allOptions(engine: Engine): Option[] {
  return Object.values(optionGroups(engine)).flat();
}

/** Applies the options in their order, as psql does, and stops at one that only prints something. */
export async function readCommandLine(engine: Engine, argv: readonly string[]): Promise<Invocation> {
  const invocation: Invocation = { actions: [], parameters: {} };
  const operands: string[] = [];
  for (const word of getopt(argv, allOptions(engine))) {
    if ('operand' in word) operands.push(word.operand);
    else await word.flag.apply(word.value ?? '', invocation, engine);
    if (invocation.show) return invocation;
  }
  for (const operand of operands) {
    if (invocation.target === undefined) invocation.target = operand;
    else if (invocation.parameters.user === undefined) invocation.parameters.user = operand;
    else if (!engine.settings.QUIET) engine.output.warn(`extra command-line argument "${operand}" ignored`);
  }
  return invocation;
}
