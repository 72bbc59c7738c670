import type * as Api from '../api/index.ts';
import { Exit, fail, Failure, Interrupted, Misuse } from '../errors.ts';
import { Catalog, type CatalogRules } from './catalog.ts';
import type { Declaration, Extension, FoundPlugin, IndexedPlugin, PointName } from './plugin-index.ts';
import { findDeclaration, pluginInfo } from './plugin-index.ts';

const LONGEST_COMMAND_NAME = 64;
const TABLE_KINDS = 'rp';

export type CommandMatch = Extension<'commands'> & { readonly suffix: string };

/** Loads a plugin's code. The program supplies it, since the core opens no files. */
export interface Loader {
  /** Returns the same object on every call, or fails with the reason that the plugin cannot be loaded. */
  load(plugin: IndexedPlugin): Api.Plugin;
  /** Returns the failure to report for an unexpected error in a plugin. `doing` completes "failed in ...". */
  fault(plugin: IndexedPlugin, doing: string, error: unknown): Failure;
}

export interface RegistryContext {
  readonly loader: Loader;
  readonly rules: CatalogRules;
  /** Where installed plugins are kept. */
  readonly folder: string;
  /** Lists every plugin that is present, whether it works or not. */
  find(): Promise<readonly FoundPlugin[]>;
  switchedOff(): readonly string[];
  declareVariables(variables: readonly Api.Variable[]): void;
  warn(message: string): void;
  /** Returns the context that plugins are given. */
  shell(): Api.Shell;
}

/** Looks up what the plugins declare, and runs it. A plugin is loaded when its code is first needed. */
export class PluginRegistry implements Api.Registry {
  /** The catalog is replaced whenever the plugins change. */
  catalog: Catalog;
  /** The only backslash command that may run, if `restrictTo` has named one. */
  restrictedTo: string | undefined;
  /** The installed plugin that was called last. It is blamed for an uncaught error that names no plugin. */
  lastInstalled: IndexedPlugin | undefined;

  constructor(private readonly context: RegistryContext) {
    this.catalog = new Catalog([], [], context.rules);
  }

  get plugins(): readonly Api.PluginInfo[] {
    return this.catalog.plugins.map(pluginInfo);
  }

  get unavailable(): readonly Api.UnavailablePlugin[] {
    return this.catalog.unavailable;
  }

  get folder(): string {
    return this.context.folder;
  }

  find(): Promise<readonly FoundPlugin[]> {
    return this.context.find();
  }

  /** Rebuilds the catalog from the plugins that work and are not switched off. */
  use(foundPlugins: readonly FoundPlugin[]): void {
    const reported = this.catalog.warnings;
    this.catalog = new Catalog(foundPlugins, this.context.switchedOff(), this.context.rules);
    for (const warning of this.catalog.warnings) {
      if (!reported.includes(warning)) this.context.warn(warning);
    }
    this.context.declareVariables(this.extensions('variables').map((variable) => this.bindVariable(variable)));
  }

  async rescan(): Promise<void> {
    this.use(await this.find());
  }

  restrictTo(name: string | undefined): void {
    this.restrictedTo = name;
  }

  findCommand(typed: string): Api.CommandInfo | undefined {
    return this.match(typed)?.info;
  }

  /** Finds the command with the longest name that `typed` starts with, and that accepts the rest as its suffix. */
  match(typed: string): CommandMatch | undefined {
    const commands = this.byName('commands');
    const inLowerCase = commands.get(typed.toLowerCase());
    if (inLowerCase?.info.anyCase && !commands.has(typed)) return { ...inLowerCase, suffix: '' };

    for (let length = Math.min(typed.length, LONGEST_COMMAND_NAME); length > 0; length -= 1) {
      const command = commands.get(typed.slice(0, length));
      if (!command) continue;
      const suffix = typed.slice(length);
      const { suffixes = '', anySuffix } = command.info;
      if (anySuffix || [...suffix].every((letter) => suffixes.includes(letter))) return { ...command, suffix };
    }
    return undefined;
  }

  /** The sections are laid out as psql lays out its own. */
  async relationSections(relation: Api.DescribedRelation, verbose: boolean): Promise<string[]> {
    const sections: string[][] = [];
    for (const extension of this.extensions('relationSections')) {
      const { heading, kinds = TABLE_KINDS } = extension.info;
      if (!kinds.includes(relation.kind)) continue;
      try {
        await this.call(extension, 'describing a relation', async (section, shell) => {
          const lines = (await section.lines({ ...shell, relation, verbose })).map((line) => `    ${line}`);
          if (lines.length > 0) sections.push([`${heading}:`, ...lines]);
        });
      } catch (error) {
        if (error instanceof Interrupted || !(error instanceof Failure)) throw error;
        this.context.warn(`section "${heading}" is left out: ${error.message}`);
      }
    }
    return sections.flat();
  }

  async login<Method extends Api.LoginMethod>(
    method: Method,
    request: Api.LoginRequest<Method>,
  ): Promise<Api.LoginAnswer<Method>> {
    for (const providers of this.extensions('logins')) {
      if (!providers.info[method]) continue;
      const answer = await this.call(providers, 'logging in', async (logins, shell) => {
        const given = (await logins[method]?.(request, shell)) ?? undefined;
        const isBadPassword = method === 'password' && given !== undefined && typeof given !== 'string';
        if (isBadPassword) throw new TypeError('the password must be a string');
        return given;
      });
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** The declarations that apply at an extension point. No plugin is loaded for this. */
  extensions<Point extends PointName>(point: Point): readonly Extension<Point>[] {
    return this.catalog.extensions(point);
  }

  /** The declaration that holds each name, at a point such as `formats`. No plugin is loaded for this. */
  byName<Point extends PointName>(point: Point): ReadonlyMap<string, Extension<Point>> {
    return this.catalog.byName(point);
  }

  /** Loads an extension's plugin, and returns the declaration with its code. */
  load<Point extends PointName>(extension: Extension<Point>): Declaration<Point> {
    const { plugin } = extension;
    const declaration = findDeclaration(extension, this.context.loader.load(plugin));
    return declaration ?? fail(`plugin "${plugin.name}" has changed since the shell started`);
  }

  /** Runs an extension's code. The shell's own errors pass through; any other becomes a fault that names the plugin. */
  async call<Point extends PointName, Result>(
    extension: Extension<Point>,
    doing: string,
    work: (declaration: Declaration<Point>, shell: Api.Shell) => Result | Promise<Result>,
  ): Promise<Result> {
    const { plugin } = extension;
    if (!plugin.builtIn) this.lastInstalled = plugin;
    try {
      return await work(this.load(extension), this.context.shell());
    } catch (error) {
      throw this.blame(error, plugin, doing);
    }
  }

  /** The synchronous form of `call`. */
  callNow<Point extends PointName, Result>(
    extension: Extension<Point>,
    doing: string,
    work: (declaration: Declaration<Point>, shell: Api.Shell) => Result,
  ): Result {
    try {
      return work(this.load(extension), this.context.shell());
    } catch (error) {
      throw this.blame(error, extension.plugin, doing);
    }
  }

  private blame(error: unknown, plugin: IndexedPlugin, doing: string): unknown {
    const isExpected = (error instanceof Failure && !(error instanceof Misuse)) || error instanceof Exit;
    return isExpected ? error : this.context.loader.fault(plugin, doing, error);
  }

  private bindVariable(extension: Extension<'variables'>): Api.Variable {
    const { assign: checksAssignments, ...variable } = extension.info;
    if (!checksAssignments) return variable;
    const assign = (value: string | undefined): string | undefined =>
      this.callNow(extension, `variable ${variable.name}`, (declared) => declared.assign!(value));
    return { ...variable, assign };
  }
}
