import * as v from 'valibot';
import { KEYWORDS } from '../../plugins/kit/connection-keywords.ts';
import { misspeltKeys } from './misspelt-keys.ts';

const text = v.string('must be a string');
const action = v.function('must be a function');
const matching = (pattern: RegExp, message: string): v.GenericSchema<string> => v.pipe(text, v.regex(pattern, message));
const list = (item: v.GenericSchema): v.GenericSchema => v.optional(v.array(item, 'must be an array'));
const object = (entries: v.ObjectEntries): v.GenericSchema =>
  v.looseObject(entries, ({ input }) => (input === undefined ? 'is missing' : 'must be an object'));
const keyed = (item: v.GenericSchema): v.GenericSchema => v.optional(v.record(text, item, 'must be an object'));

const commandName = matching(/^[^\s\\]{1,64}$/, 'must be 1 to 64 characters, without a space or a backslash');

const lowerCaseName = matching(/^[a-z][a-z\d_-]*$/, 'must be lower-case letters, digits, "-" and "_"');

const NAMED_KEY = 'enter|tab|backspace|delete|up|down|left|right|home|end|page-up|page-down';
/** Ctrl-C and Ctrl-Z are the terminal's, and it sends Ctrl-H, I, J and M as Backspace, Tab and Enter. */
const KEY = `(M-)?(C-[abd-gkln-y@\\]^_]|\\S)|([CM]-)?(${NAMED_KEY})|f[1-9]|f1[0-2]`;
const keySequence = matching(
  new RegExp(`^(${KEY})( (${KEY}))*$`, 'u'),
  'must be keys that can be bound, such as "C-o", "M-q", "f5" or "C-x C-e"',
);

const schema = v.union([action, object({ '~standard': object({}) })], 'must be a function or a Standard Schema');

/** A key of the configuration file, other than those that are there without any declaration. */
function keyName(taken: readonly string[]): v.GenericSchema<string> {
  return v.pipe(matching(/^[a-z][\w-]*$/, 'must be a word'), v.notValues(taken, 'is taken'));
}

/** What the core relies on, for plugins that no type checker has seen. */
const PLUGIN = object({
  commands: list(
    object({
      name: commandName,
      aliases: list(commandName),
      suffixes: v.optional(text),
      summary: text,
      args: keyed(object({})),
      run: action,
    }),
  ),
  commandWrappers: list(object({ command: commandName, run: action })),
  subcommands: list(
    object({
      name: matching(/^[a-z][\w-]*( [a-z][\w-]*)*$/, 'must be lower-case words'),
      summary: text,
      examples: list(text),
      args: keyed(object({ summary: text, values: list(text) })),
      flags: keyed(object({ summary: text, values: list(text) })),
      run: action,
    }),
  ),
  formats: list(object({ name: matching(/^[^\sA-Z]+$/, 'must be one lower-case word'), print: action })),
  completers: list(object({ complete: action })),
  hooks: list(object({ before: v.optional(action), after: v.optional(action) })),
  lifecycle: list(
    object({
      whileSet: v.optional(text),
      starting: v.optional(action),
      sessionDefaults: v.optional(action),
      connecting: v.optional(action),
      disconnected: v.optional(action),
    }),
  ),
  promptListeners: list(
    object({ status: v.optional(action), waiting: v.optional(action), mayQuit: v.optional(action) }),
  ),
  promptEscapes: list(object({ name: lowerCaseName, summary: text, expand: action })),
  keyBindings: list(
    object({
      name: lowerCaseName,
      summary: text,
      keys: v.array(keySequence, 'must be an array'),
      viCommandKeys: list(keySequence),
      run: action,
    }),
  ),
  relationSections: list(object({ heading: text, kinds: v.optional(text), lines: action })),
  connectionSources: list(
    object({
      summary: text,
      flag: v.optional(
        object({ name: matching(/^[a-z][\w-]+$/, 'must be a word without dashes in front'), valueName: text }),
      ),
      prefix: v.optional(text),
      open: action,
    }),
  ),
  configuration: list(object({ name: keyName(['plugins']), summary: text, schema, merge: v.optional(action) })),
  connectionKeys: list(
    object({
      name: keyName([...KEYWORDS, 'summary', 'url', 'passwordCommand', 'variables']),
      summary: text,
      schema,
      remark: v.optional(action),
      variables: v.optional(action),
      open: v.optional(action),
    }),
  ),
  progress: v.optional(action),
  variables: list(object({ name: text, summary: text, initial: v.optional(text), assign: v.optional(action) })),
  environment: list(object({ name: text, summary: text })),
  flags: list(object({ long: v.array(text, 'must be an array'), summary: text, group: text, apply: action })),
  printSettings: list(object({ name: text, summary: text, change: action, describe: action, list: action })),
  logins: v.optional(object({ gss: v.optional(action), oauth: v.optional(action) })),
  connector: v.optional(action),
  lineEditor: v.optional(action),
  describeColumns: v.optional(action),
});

/** Throws an error that names the first field that is wrong. Gives warnings of what only looks wrong. */
export function checkShape(plugin: unknown): string[] {
  const warnings = misspeltKeys(plugin);
  const [issue] = v.safeParse(PLUGIN, plugin, { abortEarly: true }).issues ?? [];
  if (!issue) return warnings;
  // A key is often missing because it is misspelt.
  const problems = [`${v.getDotPath(issue)} ${issue.message}`, ...warnings];
  throw new Error(problems.join('; '));
}
