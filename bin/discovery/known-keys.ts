import type { Plugin } from '../../core/api/index.ts';

/** The keys of a declaration, and those of the declarations in it. `*` stands for the names that its author chose. */
export interface KeyTree {
  readonly [key: string]: KeyTree | true;
}

type Plain = string | number | boolean | RegExp | ((...parameters: never[]) => unknown);

/** `true` for a plain value. A list has the keys of its items, a record has `*`, and an object has its own. */
type KeysOf<Value> = [Extract<Value, Plain>] extends [never]
  ? [Value] extends [readonly (infer Item)[]]
    ? KeysOf<Item>
    : string extends keyof Value
      ? { readonly '*': KeysOf<Value[string & keyof Value]> }
      : { readonly [Key in keyof Required<Value>]: KeysOf<NonNullable<Value[Key]>> }
  : true;

/** Its type follows from {@link Plugin}, so a key that is added to the API, or taken from it, must be here too. */
export const KNOWN_KEYS: KeysOf<Plugin> = {
  title: true,
  commands: {
    name: true,
    aliases: true,
    suffixes: true,
    anySuffix: true,
    anyCase: true,
    watchable: true,
    watches: true,
    summary: true,
    usage: true,
    runsWhenSkipping: true,
    replaces: true,
    run: true,
    args: { '*': { lex: true, required: true, many: true, manual: true, trimSemicolons: true, complete: true } },
  },
  subcommands: {
    name: true,
    summary: true,
    description: true,
    examples: true,
    connects: true,
    hidden: true,
    essential: true,
    replaces: true,
    run: true,
    args: { '*': { summary: true, required: true, many: true, values: true } },
    flags: {
      '*': { summary: true, short: true, value: true, setsFormat: true, values: true, required: true, many: true },
    },
  },
  formats: {
    name: true,
    rawValues: true,
    sameInParts: true,
    pagesWhenWide: true,
    forPrograms: true,
    replaces: true,
    print: true,
    status: true,
  },
  completers: { complete: true },
  hooks: { when: true, before: true, after: true },
  connectionSources: { summary: true, prefix: true, open: true, flag: { name: true, valueName: true } },
  configuration: { name: true, summary: true, schema: true, allowUntrusted: true, merge: true },
  connectionKeys: { name: true, summary: true, schema: true, remark: true, variables: true, open: true },
  commandWrappers: { command: true, run: true },
  lifecycle: { whileSet: true, starting: true, sessionDefaults: true, connecting: true, disconnected: true },
  promptEscapes: { name: true, summary: true, expand: true },
  promptListeners: { status: true, waiting: true, mayQuit: true },
  keyBindings: { name: true, summary: true, keys: true, viCommandKeys: true, run: true },
  relationSections: { heading: true, kinds: true, lines: true },
  progress: true,
  variables: { name: true, summary: true, values: true, initial: true, assign: true },
  environment: { name: true, summary: true, values: true },
  flags: { short: true, long: true, value: true, optional: true, summary: true, group: true, apply: true },
  printSettings: { name: true, aliases: true, summary: true, values: true, change: true, describe: true, list: true },
  logins: { gss: true, oauth: true },
  connector: true,
  lineEditor: true,
  describeColumns: true,
};
