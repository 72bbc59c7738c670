import type { Shell, StatementHook } from '../api/index.ts';
import { messageOf } from '../errors.ts';
import type { Catalog } from './catalog.ts';
import { PluginFault } from './faults.ts';
import type { IndexedPlugin } from './plugin-index.ts';
import type { PluginRegistry } from './registry.ts';

export interface BoundHook {
  before(statement: string): Promise<void>;
  after(statement: string, succeeded: boolean, milliseconds: number): Promise<void>;
}

/** The plugins' statement hooks. */
export class Hooks {
  private readonly registry: PluginRegistry;
  private readonly warn: (message: string) => void;
  private bound: { catalog: Catalog; script: BoundHook[]; prompt: BoundHook[] } | undefined;

  constructor(registry: PluginRegistry, warn: (message: string) => void) {
    this.registry = registry;
    this.warn = warn;
  }

  applying(atPrompt: boolean): readonly BoundHook[] {
    const { catalog } = this.registry;
    if (this.bound?.catalog !== catalog) {
      const all = catalog.plugins.flatMap((plugin) =>
        plugin.hooks.map((when, index) => ({ when, ...this.bind(plugin, index) })),
      );
      this.bound = { catalog, prompt: all, script: all.filter(({ when }) => when === 'always') };
    }
    return atPrompt ? this.bound.prompt : this.bound.script;
  }

  /** A hook with a fault is reported once and dropped, or no statement could run. */
  private bind(plugin: IndexedPlugin, index: number): BoundHook {
    let isBroken = false;
    const call = async (use: (hook: StatementHook, shell: Shell) => void | Promise<void>): Promise<void> => {
      if (isBroken) return;
      let isLoaded = false;
      try {
        await this.registry.call(plugin, 'a statement hook', ({ hooks }, shell) => {
          isLoaded = true;
          return use(hooks![index]!, shell);
        });
      } catch (error) {
        isBroken = error instanceof PluginFault || !isLoaded;
        if (!isBroken) throw error;
        this.warn(messageOf(error));
      }
    };
    return {
      before: (statement) => call((hook, shell) => hook.before?.({ ...shell, statement })),
      after: (statement, succeeded, milliseconds) =>
        call((hook, shell) => hook.after?.({ ...shell, statement, succeeded, milliseconds })),
    };
  }
}
