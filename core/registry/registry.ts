import path from 'node:path';
import type * as Api from '../api/index.ts';
import { Exit, fail, Failure, Misuse } from '../errors.ts';
import type { Host } from '../system/host.ts';
import { Catalog } from './catalog.ts';
import { firstLineOf, folderOf, PluginFault, traceOf } from './faults.ts';
import { askLoginProviders } from './logins.ts';
import { matchCommand, type CommandMatch } from './names.ts';
import { exportedPlugin, type Finding, type IndexedPlugin, type PlainPoint } from './plugin-index.ts';
import { relationSectionLines } from './relation-sections.ts';

export interface RegistryContext {
  readonly host: Pick<Host, 'root' | 'env' | 'loadBundle'>;
  /** Where installed plugins are kept. */
  folder(): string;
  /** Every plugin that is there, whether it works or not. */
  find(): Promise<readonly Finding[]>;
  switchedOff(): readonly string[];
  declareVariables(variables: readonly Api.Variable[]): void;
  warn(message: string): void;
  /** What plugins are given. */
  shell(): Api.Shell;
}

/** Knows every plugin from the index, and loads one when it is first needed. A plugin's faults carry its name. */
export class PluginRegistry implements Api.Registry {
  /** Replaced whenever the plugins change. */
  catalog = new Catalog([], []);
  /** The only command that may run, if any. */
  restrictedTo: string | undefined;
  private readonly context: RegistryContext;
  private readonly loaded = new Map<IndexedPlugin, Api.Plugin>();
  /** The installed plugin that was called last. */
  private lastInstalled: IndexedPlugin | undefined;

  constructor(context: RegistryContext) {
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

  find(): Promise<readonly Finding[]> {
    return this.context.find();
  }

  /** Puts to use those that work and are not switched off. */
  use(findings: readonly Finding[]): void {
    const reported = this.catalog.warnings;
    this.catalog = new Catalog(findings, this.context.switchedOff());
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

  providers(point: PlainPoint): IndexedPlugin[] {
    return this.plugins.filter(({ provides }) => provides.includes(point));
  }

  load(plugin: IndexedPlugin): Api.Plugin {
    const known = plugin.given ?? this.loaded.get(plugin);
    if (known) return known;
    const { host } = this.context;
    try {
      if (plugin.module.endsWith('.ts')) host.loadBundle(`${host.root}/dist/require-typescript.js`);
      const exports: unknown = plugin.builtIn
        ? host.loadBundle(`${host.root}/${plugin.module}`)
        : process.getBuiltinModule('node:module').createRequire(plugin.module)(plugin.module);
      const loaded = exportedPlugin(exports);
      this.loaded.set(plugin, loaded);
      return loaded;
    } catch (error) {
      const trace = traceOf(error, folderOf(plugin), host.env);
      return fail(`plugin "${plugin.name}" could not be loaded: ${firstLineOf(error)}${trace}`);
    }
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
      throw attributed(error, plugin, doing, this.context.host);
    }
  }

  /** Like `call`, for code that cannot wait. */
  callNow<Result>(plugin: IndexedPlugin, doing: string, work: (loaded: Api.Plugin) => Result): Result {
    try {
      return work(this.load(plugin));
    } catch (error) {
      throw attributed(error, plugin, doing, this.context.host);
    }
  }

  /** The fault behind an error that nothing caught, as from a timer, if it can be an installed plugin's. */
  blame(error: unknown): PluginFault | undefined {
    const stack = (error instanceof Error && error.stack) || '';
    const installed = [...this.loaded.keys()].filter(({ builtIn }) => !builtIn);
    const named = installed.find(({ module }) => stack.includes(`${path.dirname(module)}/`));
    // A query that a plugin did not await fails with our stack, and is the plugin's fault all the same.
    const isOurs = stack.includes(`${this.context.host.root}/`) && !(error instanceof Failure);
    const plugin = named ?? (isOurs ? undefined : this.lastInstalled);
    return plugin && new PluginFault(plugin, 'the background', error, this.context.host.env);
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

function attributed(error: unknown, plugin: IndexedPlugin, doing: string, { env }: Pick<Host, 'env'>): unknown {
  const isExpected = (error instanceof Failure && !(error instanceof Misuse)) || error instanceof Exit;
  return isExpected ? error : new PluginFault(plugin, doing, error, env);
}
