import type * as Api from '../api/index.ts';
import { Exit, Failure, Misuse } from '../errors.ts';
import { Catalog, type ReservedNames } from './catalog.ts';
import { askLoginProviders } from './logins.ts';
import { matchCommand, type CommandMatch } from './names.ts';
import type { FoundPlugin, IndexedPlugin, ExtensionPoint } from './plugin-index.ts';
import { relationSectionLines } from './relation-sections.ts';

/** Knows where a plugin's code is. */
export interface Loader {
  /** Gives the same value each time, or fails with the reason. */
  load(plugin: IndexedPlugin): Api.Plugin;
  /** The error to show for something that a plugin threw without meaning to. */
  fault(plugin: IndexedPlugin, doing: string, error: unknown): Failure;
}

export interface RegistryContext {
  readonly loader: Loader;
  readonly reserved: ReservedNames;
  /** Where installed plugins are kept. */
  folder(): string;
  /** Every plugin that is there, whether it works or not. */
  find(): Promise<readonly FoundPlugin[]>;
  switchedOff(): readonly string[];
  declareVariables(variables: readonly Api.Variable[]): void;
  warn(message: string): void;
  /** What plugins are given. */
  shell(): Api.Shell;
}

/** Knows every plugin from the index, and loads one when it is first needed. A plugin's faults carry its name. */
export class PluginRegistry implements Api.Registry {
  /** Replaced whenever the plugins change. */
  catalog: Catalog;
  /** The only command that may run, if any. */
  restrictedTo: string | undefined;
  /** The installed plugin that was called last. */
  lastInstalled: IndexedPlugin | undefined;
  private readonly context: RegistryContext;

  constructor(context: RegistryContext) {
    this.catalog = new Catalog([], [], context.reserved);
    this.context = context;
  }

  get plugins(): readonly IndexedPlugin[] {
    return this.catalog.plugins;
  }

  get unavailable(): readonly Api.UnavailablePlugin[] {
    return this.catalog.unavailable;
  }

  get folder(): string {
    return this.context.folder();
  }

  find(): Promise<readonly FoundPlugin[]> {
    return this.context.find();
  }

  /** Makes the catalog anew, of the plugins that work and are not switched off. */
  use(foundPlugins: readonly FoundPlugin[]): void {
    const reported = this.catalog.warnings;
    this.catalog = new Catalog(foundPlugins, this.context.switchedOff(), this.context.reserved);
    for (const warning of this.catalog.warnings) {
      if (!reported.includes(warning)) this.context.warn(warning);
    }
    this.context.declareVariables(this.plugins.flatMap((plugin) => this.variablesOf(plugin)));
  }

  async rescan(): Promise<void> {
    this.use(await this.find());
  }

  restrictTo(name: string | undefined): void {
    this.restrictedTo = name;
  }

  findCommand(typed: string): Api.CommandInfo | undefined {
    return this.match(typed)?.value;
  }

  match(typed: string): CommandMatch | undefined {
    return matchCommand(this.catalog.claimCommands(), typed);
  }

  relationSections(relation: Api.DescribedRelation, verbose: boolean): Promise<string[]> {
    return relationSectionLines(this, { relation, verbose }, (message) => this.context.warn(message));
  }

  login<Method extends Api.LoginMethod>(
    method: Method,
    request: Api.LoginRequest<Method>,
  ): Promise<Api.LoginAnswer<Method>> {
    return askLoginProviders(this, method, request);
  }

  providers(point: ExtensionPoint): IndexedPlugin[] {
    return this.plugins.filter(({ provides }) => provides.includes(point));
  }

  load(plugin: IndexedPlugin): Api.Plugin {
    return this.context.loader.load(plugin);
  }

  /** Runs a plugin's code. The shell's own errors pass; anything else becomes a fault that names the plugin. */
  async call<Result>(
    plugin: IndexedPlugin,
    doing: string,
    work: (loaded: Api.Plugin, shell: Api.Shell) => Result | Promise<Result>,
  ): Promise<Result> {
    if (!plugin.builtIn) this.lastInstalled = plugin;
    try {
      return await work(this.load(plugin), this.context.shell());
    } catch (error) {
      throw this.attributed(error, plugin, doing);
    }
  }

  /** Like `call`, for code that cannot wait. */
  callNow<Result>(plugin: IndexedPlugin, doing: string, work: (loaded: Api.Plugin) => Result): Result {
    try {
      return work(this.load(plugin));
    } catch (error) {
      throw this.attributed(error, plugin, doing);
    }
  }

  private attributed(error: unknown, plugin: IndexedPlugin, doing: string): unknown {
    const isExpected = (error instanceof Failure && !(error instanceof Misuse)) || error instanceof Exit;
    return isExpected ? error : this.context.loader.fault(plugin, doing, error);
  }

  private variablesOf(plugin: IndexedPlugin): Api.Variable[] {
    return plugin.variables.map((variable, index) => {
      if (!variable.checksAssignments) return variable;
      const assign = (value: string | undefined): string | undefined =>
        this.callNow(plugin, `variable ${variable.name}`, ({ variables }) => variables![index]!.assign!(value));
      return { ...variable, assign };
    });
  }
}
