// The table of extension points. Checking a plugin, indexing it and looking up its declarations all follow from it.
// To add a point, add a member to `Plugin` in core/api/plugin.ts and an entry here. `registry.extensions(point)` then
// lists its declarations, and `registry.call` runs one.
import type { CatalogRules, Combination } from '../../core/registry/catalog.ts';
import type { Declaration, PointName } from '../../core/registry/plugin-index.ts';
import { KEYWORDS } from '../../plugins/kit/connection-keywords.ts';
import * as check from './checks.ts';
import { RESERVED_NAMES } from './reserved-names.ts';

const { action, list, matching, optionalActions, optionalList, optionalText, text, unchecked } = check;

interface ExtensionPoint<Point extends PointName> extends Combination<Point> {
  /** What a plugin provides: a list of objects, one object, or one function. The default is a list. */
  readonly shape?: 'list' | 'object' | 'function';
  /** The check for each member of a declaration. The index keeps these members, and no others. */
  readonly fields: check.Fields<Declaration<Point>>;
}

const ownName = ({ name }: { readonly name: string }): string[] => [name];

const ONE_FUNCTION = { shape: 'function', combine: 'last', fields: {} } as const;

export const EXTENSION_POINTS: { readonly [Point in PointName]: ExtensionPoint<Point> } = {
  commands: {
    combine: {
      names: ({ name, aliases = [] }) => [name, ...aliases],
      label: (name) => `\\${name}`,
      reserved: RESERVED_NAMES.commands,
    },
    fields: {
      name: check.commandName,
      aliases: optionalList(check.commandName),
      suffixes: optionalText,
      summary: text,
      args: check.optionalRecord<Declaration<'commands'>['args']>(
        unchecked('lex', 'required', 'many', 'manual', 'trimSemicolons', 'complete'),
      ),
      run: action,
      ...unchecked('anySuffix', 'anyCase', 'watchable', 'watches', 'usage', 'runsWhenSkipping', 'replaces'),
    },
  },
  commandWrappers: { combine: 'all', fields: { command: check.commandName, ...unchecked('when'), run: action } },
  subcommands: {
    combine: { names: ownName, label: (name) => `subcommand "${name}"`, reserved: RESERVED_NAMES.subcommands },
    fields: {
      name: matching(/^[a-z][\w-]*( [a-z][\w-]*)*$/, 'must be lower-case words'),
      summary: text,
      examples: optionalList(text),
      args: check.optionalRecord<Declaration<'subcommands'>['args']>({
        summary: text,
        values: optionalList(text),
        ...unchecked('required', 'many'),
      }),
      flags: check.optionalRecord<Declaration<'subcommands'>['flags']>({
        summary: text,
        values: optionalList(text),
        ...unchecked('short', 'value', 'setsFormat', 'required', 'many'),
      }),
      run: action,
      ...unchecked('description', 'connects', 'hidden', 'essential', 'replaces'),
    },
  },
  formats: {
    combine: { names: ownName, label: (name) => `format "${name}"`, reserved: RESERVED_NAMES.formats },
    fields: {
      name: matching(/^[^\sA-Z]+$/, 'must be one lower-case word'),
      fileExtensions: optionalList(matching(/^\.[^\s./A-Z]+$/, 'must be a dot and a lower-case word, such as ".yaml"')),
      print: action,
      ...unchecked('exportSettings', 'binary', 'rawValues', 'sameInParts', 'pagesWhenWide', 'forPrograms', 'replaces'),
      ...unchecked('status'),
    },
  },
  completers: { combine: 'lastPluginFirst', fields: { complete: action } },
  hooks: { combine: 'all', fields: { ...unchecked('when'), ...optionalActions('before', 'after') } },
  lifecycle: {
    combine: 'all',
    fields: { whileSet: optionalText, ...optionalActions('starting', 'sessionDefaults', 'connecting', 'disconnected') },
  },
  promptListeners: { combine: 'all', fields: optionalActions('greeting', 'help', 'status', 'waiting', 'mayQuit') },
  promptEscapes: {
    combine: { names: ownName, label: (name) => `prompt escape %{${name}}` },
    fields: { name: check.lowerCaseName, summary: text, expand: action },
  },
  keyBindings: {
    combine: { names: ownName, label: (name) => `key binding "${name}"` },
    warnIfShared: {
      names: ({ keys, viCommandKeys = [] }) => [...keys, ...viCommandKeys.map((key) => `${key} of vi's command mode`)],
      label: (key) => `key ${key}`,
    },
    fields: {
      name: check.lowerCaseName,
      summary: text,
      keys: list(check.keySequence),
      viCommandKeys: optionalList(check.keySequence),
      run: action,
    },
  },
  relationSections: { combine: 'all', fields: { heading: text, kinds: optionalText, lines: action } },
  connectionSources: {
    combine: {
      names: ({ flag, prefix }) => [...(flag ? [`--${flag.name}`] : []), ...(prefix ? [prefix] : [])],
      label: (name) => `connection source "${name}"`,
      reserved: RESERVED_NAMES.sources,
    },
    fields: {
      summary: text,
      flag: check.optionalObject<NonNullable<Declaration<'connectionSources'>['flag']>>({
        name: matching(/^[a-z][\w-]+$/, 'must be a word without dashes in front'),
        valueName: text,
      }),
      prefix: optionalText,
      open: action,
    },
  },
  // Plugins that are switched off have a say in the next two, so bin/configuration settles their names itself.
  configuration: {
    combine: 'all',
    fields: {
      name: check.configurationKey(['plugins']),
      summary: text,
      schema: check.schema,
      ...optionalActions('merge'),
      ...unchecked('allowUntrusted'),
    },
  },
  connectionKeys: {
    combine: 'all',
    fields: {
      name: check.configurationKey([...KEYWORDS, 'summary', 'url', 'passwordCommand', 'variables']),
      summary: text,
      schema: check.schema,
      ...optionalActions('remark', 'variables', 'open'),
    },
  },
  progress: ONE_FUNCTION,
  variables: {
    combine: 'all',
    fields: { name: text, summary: text, ...unchecked('values'), initial: optionalText, ...optionalActions('assign') },
  },
  environment: { combine: 'all', fields: { name: text, summary: text, ...unchecked('values') } },
  flags: {
    combine: {
      names: ({ short, long }) => [...(short ? [`-${short}`] : []), ...long.map((name) => `--${name}`)],
      label: (name) => `flag ${name}`,
      reserved: RESERVED_NAMES.flags,
    },
    fields: { long: list(text), summary: text, group: text, apply: action, ...unchecked('short', 'value', 'optional') },
  },
  printSettings: {
    combine: 'all',
    fields: {
      name: text,
      summary: text,
      change: action,
      describe: action,
      list: action,
      ...unchecked('aliases', 'values'),
    },
  },
  logins: {
    shape: 'object',
    combine: 'lastPluginFirst',
    fields: optionalActions('gss', 'oauth', 'password'),
  },
  connector: ONE_FUNCTION,
  lineEditor: ONE_FUNCTION,
  describeColumns: ONE_FUNCTION,
  viewer: ONE_FUNCTION,
  outputStyle: ONE_FUNCTION,
};

export const CATALOG_RULES: CatalogRules = { points: EXTENSION_POINTS, reservedPlugins: RESERVED_NAMES.plugins };
