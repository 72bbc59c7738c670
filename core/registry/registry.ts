import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Api from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { Exit, fail, Failure, messageOf } from '../errors.ts';
import { dataFolder } from '../../bin/folders.ts';
import { DatabaseError } from '../session/server-error.ts';
import { builtInPlugins } from '../../bin/discovery/built-in.ts';
import { Catalog } from './catalog.ts';
import { firstLineOf, PluginFault } from './faults.ts';
import { installedPlugins, type Finding } from '../../bin/discovery/installed.ts';
import { matchCommand, type Claim, type CommandMatch } from './names.ts';
import { exportedPlugin, type IndexedPlugin, type SourceInfo } from './plugin-index.ts';

export interface BoundHook {
  before(statement: string): Promise<void>;
  after(statement: string, succeeded: boolean, milliseconds: number): Promise<void>;
}

export interface BoundSource extends SourceInfo {
  open(value?: string): Promise<Api.OpenedSource | undefined>;
}

/** Knows every plugin from the index, and loads one when it is first needed. A plugin's faults carry its name. */
export class PluginRegistry implements Api.Registry {
  /** The only command that may run, if any. */
  restrictedTo: string | undefined;
  private readonly engine: Engine;
  private catalog = new Catalog([], []);
  private readonly loaded = new Map<IndexedPlugin, Api.Plugin>();
  private readonly boundFormats = new Map<string, Api.Format>();
  private boundHooks: { script?: BoundHook[]; prompt?: BoundHook[] } = {};
  /** The installed plugin that was called last. */
  private lastInstalled: IndexedPlugin | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get plugins(): readonly IndexedPlugin[] {
    return this.catalog.plugins;
  }

  get unavailable(): readonly Api.UnavailablePlugin[] {
    return this.catalog.unavailable;
  }

  get folder(): string {
    return path.resolve(this.engine.host.cwd, dataFolder(this.engine.system));
  }

  /** Every plugin that is there, whether it works or not. */
  async find(): Promise<Finding[]> {
    const { root } = this.engine.host;
    return [...builtInPlugins(root), ...(await installedPlugins(this.folder, root))];
  }

  /** Puts to use those that work and are not switched off. */
  use(findings: readonly Finding[]): void {
    const known = this.catalog.clashes;
    this.catalog = new Catalog(findings, this.engine.configuration.disabledPlugins);
    this.boundHooks = {};
    this.boundFormats.clear();
    for (const clash of this.catalog.clashes) if (!known.includes(clash)) this.engine.output.warn(clash);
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
    return matchCommand(this.catalog.commands, typed);
  }

  run({ plugin, value, suffix }: CommandMatch, typed: string, args: unknown): Promise<Api.Outcome | void> {
    return this.guard(plugin, `\\${typed}`, () => {
      const command = this.load(plugin).commands?.find(({ name }) => name === value.name);
      if (!command) throw new Error('the plugin no longer has this command');
      return command.run({ ...this.engine.shell, typed, suffix, args: args as never });
    });
  }

  get subcommands(): Claim<Api.SubcommandInfo>[] {
    return [...this.catalog.subcommands.claims.values()];
  }

  runSubcommand({ plugin, value }: Claim<Api.SubcommandInfo>, args: unknown, flags: unknown): Promise<number | void> {
    return this.guard(plugin, `subcommand "${value.name}"`, () => {
      const subcommand = this.load(plugin).subcommands?.find(({ name }) => name === value.name);
      if (!subcommand) throw new Error('the plugin no longer has this subcommand');
      return subcommand.run({ ...this.engine.shell, args: args as never, flags: flags as never });
    });
  }

  get formatNames(): string[] {
    return [...this.catalog.formats.claims.keys()].sort();
  }

  format(name: string): Api.Format {
    const known = this.boundFormats.get(name);
    if (known) return known;
    const { plugin } = this.catalog.formats.claims.get(name) ?? fail(`no plugin provides the output format "${name}"`);
    const format =
      this.load(plugin).formats?.find((candidate) => candidate.name === name) ??
      fail(`plugin "${plugin.name}" no longer has the format "${name}"`);
    const bound = {
      ...format,
      print: (job: Api.PrintJob) => this.guard(plugin, `format "${name}"`, () => format.print(job)),
    };
    this.boundFormats.set(name, bound);
    return bound;
  }

  isSameInParts(name: string): boolean {
    try {
      return this.format(name).sameInParts ?? false;
    } catch {
      // A format that is missing or broken is reported when it is needed.
      return false;
    }
  }

  statusDresser(name: string): ((tag: string) => string | undefined) | undefined {
    const dresses = this.catalog.formats.claims.get(name)?.plugin.statusFormats.includes(name);
    return dresses ? (tag) => this.format(name).status?.(tag) : undefined;
  }

  hooks(atPrompt: boolean): readonly BoundHook[] {
    return (this.boundHooks[atPrompt ? 'prompt' : 'script'] ??= this.plugins.flatMap((plugin) =>
      plugin.hooks.flatMap((when, index) => (atPrompt || when === 'always' ? [this.bindHook(plugin, index)] : [])),
    ));
  }

  /** One for each flag and each prefix. */
  get sources(): BoundSource[] {
    return [...this.catalog.sources.claims].map(([name, { plugin, value: index }]) => {
      const { summary, flag, prefix } = plugin.sources[index]!;
      const open: BoundSource['open'] = (value) =>
        this.guard(plugin, 'connecting', () =>
          this.load(plugin).connectionSources![index]!.open(value, this.engine.shell),
        );
      return { summary, open, ...(name === prefix ? { prefix } : { flag }) };
    });
  }

  /** The source whose prefix a database name starts with, bound to the rest of the name. */
  sourceFor(target: string | undefined): Pick<BoundSource, 'open'> | undefined {
    const source = target ? this.sources.find(({ prefix }) => prefix && target.startsWith(prefix)) : undefined;
    return source && { open: () => source.open(target!.slice(source.prefix!.length)) };
  }

  async complete(text: string, cursor: number, signal: AbortSignal): Promise<Api.Completion | undefined> {
    for (const plugin of this.plugins.filter(({ completes }) => completes).reverse()) {
      const completion = await this.guard(plugin, 'completion', async () => {
        for (const completer of this.load(plugin).completers ?? []) {
          const answer = await completer.complete({ ...this.engine.shell, text, cursor, signal });
          if (answer?.candidates.length) return answer;
        }
        return undefined;
      });
      if (completion) return completion;
    }
    return undefined;
  }

  get hasProgress(): boolean {
    return this.plugins.some(({ showsProgress }) => showsProgress);
  }

  progress(activities: readonly Api.Activity[]): Promise<string | undefined> {
    const plugin = this.plugins.findLast(({ showsProgress }) => showsProgress)!;
    return this.guard(plugin, 'showing progress', () => this.load(plugin).progress?.(activities, this.engine.shell));
  }

  /** The fault behind an error that nothing caught, as from a timer, if it can be an installed plugin's. */
  blame(error: unknown): PluginFault | undefined {
    const stack = (error instanceof Error && error.stack) || '';
    const named = [...this.loaded.keys()].find(
      ({ builtIn, module }) => !builtIn && stack.includes(`${path.dirname(module)}/`),
    );
    const plugin = named ?? (stack.includes(`${this.engine.host.root}/`) ? undefined : this.lastInstalled);
    return plugin && new PluginFault(plugin, 'the background', error);
  }

  private load(plugin: IndexedPlugin): Api.Plugin {
    const known = this.loaded.get(plugin);
    if (known) return known;
    const { host } = this.engine;
    try {
      const exports: unknown = plugin.builtIn
        ? host.loadBundle(`${host.root}/${plugin.module}`)
        : createRequire(plugin.module)(plugin.module);
      this.loaded.set(plugin, exportedPlugin(exports));
    } catch (error) {
      fail(`plugin "${plugin.name}" could not be loaded: ${firstLineOf(error)}`);
    }
    return this.load(plugin);
  }

  /** Runs a plugin's code. The shell's own errors pass; anything else becomes a fault that names the plugin. */
  private async guard<Result>(
    plugin: IndexedPlugin,
    doing: string,
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    if (!plugin.builtIn) this.lastInstalled = plugin;
    try {
      return await work();
    } catch (error) {
      if (error instanceof Failure || error instanceof DatabaseError || error instanceof Exit) throw error;
      throw new PluginFault(plugin, doing, error);
    }
  }

  /** A hook with a fault is reported once and dropped, or no statement could run. */
  private bindHook(plugin: IndexedPlugin, index: number): BoundHook {
    let isBroken = false;
    const call = async (use: (hook: Api.StatementHook) => void | Promise<void>): Promise<void> => {
      if (isBroken) return;
      let hook: Api.StatementHook | undefined;
      try {
        await this.guard(plugin, 'a statement hook', () => use((hook = this.load(plugin).hooks![index]!)));
      } catch (error) {
        isBroken = error instanceof PluginFault || !hook;
        if (!isBroken) throw error;
        this.engine.output.warn(messageOf(error));
      }
    };
    const { shell } = this.engine;
    return {
      before: (statement) => call((hook) => hook.before?.({ ...shell, statement })),
      after: (statement, succeeded, milliseconds) =>
        call((hook) => hook.after?.({ ...shell, statement, succeeded, milliseconds })),
    };
  }
}
