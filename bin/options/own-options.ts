// The options that the program has whichever plugins are switched on.
import type { ShellFlagInfo } from '../../core/api/index.ts';
import { splitAssignment } from '../../plugins/kit/commands.ts';
import type { Needs } from '../system/parts.ts';
import { UsageError } from './getopt.ts';
import type { Action, Invocation } from './invocation.ts';

export const Group = {
  run: 'What to run',
  connect: 'Where to connect',
  input: 'Input and echo',
  output: 'Output',
} as const;

export interface Option extends ShellFlagInfo {
  apply(value: string, target: Needs<'variables' | 'output'> & { invocation: Invocation }): void | Promise<void>;
}

type Apply = Option['apply'];

function setsVariable(name: string, value: string): Apply {
  return (_, { variables }) => variables.set(name, value);
}

function setsInvocation(change: (value: string) => Partial<Invocation>): Apply {
  return (value, { invocation }) => void Object.assign(invocation, change(value));
}

function addsAction(kind: Action['kind']): Apply {
  return (text, { invocation }) => void invocation.actions.push({ kind, text });
}

const assignVariable: Apply = (assignment, { variables }) => {
  const { name, value } = splitAssignment(assignment);
  variables.set(name, value);
};

function helpTopic(topic: string): Partial<Invocation> {
  if (topic === '' || topic === 'options') return { show: 'options' };
  if (topic === 'commands' || topic === 'variables') return { show: topic };
  throw new UsageError();
}

/** `spec` is `-c --command=COMMAND` or `-? --help[=TOPIC]`, with any of the parts. */
function option(spec: string, summary: string, apply: Apply): Omit<Option, 'group'> {
  const [names = '', ...valueParts] = spec.replace('[', '').replace(']', '').split('=');
  const value = valueParts.join('=') || undefined;
  const words = names.split(' ');
  const short = words.find((word) => word.length === 2)?.slice(1);
  const long = words.filter((word) => word.startsWith('--')).map((word) => word.slice(2));
  return { short, long, value, optional: spec.includes('[='), summary, apply };
}

function inGroup(group: string, options: Omit<Option, 'group'>[]): Option[] {
  return options.map((each) => ({ ...each, group }));
}

// prettier-ignore
export const OWN_OPTIONS: readonly Option[] = [
  ...inGroup(Group.run, [
    option('-c --command=COMMAND', 'Run SQL or one backslash command, then exit. May be repeated.', addsAction('command')),
    option('-f --file=FILE', 'Run a script, or standard input for -, then exit. May be repeated.', addsAction('file')),
    option('-1 --single-transaction', 'Wrap all of -c and -f in one transaction.', setsInvocation(() => ({ singleTransaction: true }))),
    option('-v --set --variable=NAME=VALUE', 'Set a variable; without =VALUE, unset it.', assignVariable),
    option('-X --no-psqlrc', 'Read no psqlrc and no configuration file.', setsInvocation(() => ({ noStartupFiles: true }))),
    option('-V --version', 'Print the version.', setsInvocation(() => ({ show: 'version' }))),
    option('-? --help[=TOPIC]', 'Print help on options, commands or variables.', setsInvocation(helpTopic)),
  ]),
  ...inGroup(Group.connect, [
    option('-d --dbname=DBNAME', 'A database name, a key=value string or a URI.', setsInvocation((target) => ({ target }))),
  ]),
  ...inGroup(Group.input, [
    option('-a --echo-all', 'Repeat every line of a script.', setsVariable('ECHO', 'all')),
    option('-b --echo-errors', 'Repeat the statements that fail.', setsVariable('ECHO', 'errors')),
    option('-e --echo-queries', 'Repeat each statement as it is sent.', setsVariable('ECHO', 'queries')),
    option('-E --echo-hidden', 'Show the queries behind backslash commands.', setsVariable('ECHO_HIDDEN', 'on')),
    option('-n --no-readline', 'Use neither line editing nor history.', setsInvocation(() => ({ noLineEditing: true }))),
    option('-q --quiet', 'Print no command tags or confirmations.', setsVariable('QUIET', 'on')),
    option('-s --single-step', 'Ask before sending each statement.', setsVariable('SINGLESTEP', 'on')),
    option('-S --single-line', 'Let the end of a line end a statement.', setsVariable('SINGLELINE', 'on')),
  ]),
  ...inGroup(Group.output, [
    option('-o --output=FILE', 'Write results to a file, or to |COMMAND.', (file, { output }) => output.redirect(file)),
    option('-L --log-file=FILE', 'Append statements and results to a file as well.', setsInvocation((logFile) => ({ logFile }))),
  ]),
];
