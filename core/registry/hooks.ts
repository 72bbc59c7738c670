import type { AsyncLocalStorage } from 'node:async_hooks';
import type { StatementContext, StatementOutcome } from '../api/index.ts';
import { Exit, fail, messageOf } from '../errors.ts';
import type { Catalog } from './catalog.ts';
import type { BrokenPlugin, Extension } from './plugin-index.ts';
import type { PluginRegistry } from './registry.ts';

export type Statement = Pick<StatementContext, 'statement' | 'parameters'>;

interface BoundHook {
  readonly when: 'always' | 'prompt';
  readonly isBuiltIn: boolean;
  before(statement: Statement): Promise<void>;
  after(ended: Statement & StatementOutcome): Promise<void>;
}

export interface HooksContext {
  readonly registry: PluginRegistry;
  isAtPrompt(): boolean;
  report(error: unknown): void;
}

/** A statement that has passed the `before` hooks, and whose outcome must still go to the `after` hooks. */
export interface HookedStatement {
  readonly isSettled: boolean;
  /** Records the statement's outcome. A later call overrides an earlier one. */
  settle(result: { readonly tag?: string; readonly error?: unknown }): void;
  /** Runs the `after` hooks, and reports their errors. Returns whether all of them succeeded. */
  finish(): Promise<boolean>;
}

/** Is asked about each refusal by a `before` hook, and returns whether the statement goes on regardless. */
export type Overrule = (hook: object, error: unknown) => boolean;

const UNREAD = 'its result was never read, so it may or may not have run';

/** Runs the plugins' statement hooks. */
export class Hooks {
  private bound: { catalog: Catalog; script: BoundHook[]; prompt: BoundHook[] } | undefined;
  /** Marks the async work that is hidden from the hooks. A plain flag would also hide statements sent meanwhile. */
  private hiddenWork: AsyncLocalStorage<true> | undefined;
  private hiddenCount = 0;
  private lastBefore: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: HooksContext) {}

  /** Whether any hook would see a statement that was sent from here. */
  get areActive(): boolean {
    return this.applying(this.context.isAtPrompt()).length > 0;
  }

  applying(atPrompt: boolean): readonly BoundHook[] {
    if (this.hiddenWork?.getStore()) return [];
    return atPrompt ? this.current.prompt : this.current.script;
  }

  /** Runs the `before` hooks, and throws if one of them does. */
  begin(statement: Statement, overrule?: Overrule): Promise<HookedStatement> {
    const hooks = this.applying(this.context.isAtPrompt());
    // Statements take turns here. Otherwise a slow hook could reorder those that a plugin sent without awaiting.
    const begun = this.lastBefore.then(() => this.runBefore(hooks, statement, overrule));
    this.lastBefore = begun.catch(() => {});
    return begun;
  }

  /** Hides from the hooks all that `work` sends, even after it has returned. */
  async withoutHooks<Result>(work: () => Promise<Result>): Promise<Result> {
    this.hiddenWork ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
    this.hiddenCount += 1;
    try {
      return await this.hiddenWork.run(true, work);
    } finally {
      this.hiddenCount -= 1;
      // An enabled AsyncLocalStorage slows every promise, so it stays on only if an installed plugin has a hook.
      const isNeeded = this.hiddenCount > 0 || this.current.prompt.some(({ isBuiltIn }) => !isBuiltIn);
      if (!isNeeded) this.hiddenWork.disable();
    }
  }

  private get current(): NonNullable<Hooks['bound']> {
    const { registry } = this.context;
    const { catalog } = registry;
    if (this.bound?.catalog === catalog) return this.bound;
    const working = catalog.extensions('hooks').map((hook) => bind(hook, registry));
    const all = [...working, ...catalog.unavailable.flatMap(refusalsFor)];
    this.bound = { catalog, prompt: all, script: all.filter(({ when }) => when === 'always') };
    return this.bound;
  }

  private async runBefore(
    hooks: readonly BoundHook[],
    statement: Statement,
    overrule?: Overrule,
  ): Promise<HookedStatement> {
    for (const [index, hook] of hooks.entries()) {
      try {
        await this.withoutHooks(() => hook.before(statement));
      } catch (error) {
        if (!(error instanceof Exit) && overrule?.(hook, error)) continue;
        const stopped = this.hooked(hooks.slice(0, index), statement);
        stopped.settle({ error });
        await stopped.finish();
        throw error;
      }
    }
    return this.hooked(hooks, statement);
  }

  private hooked(hooks: readonly BoundHook[], statement: Statement): HookedStatement {
    const startedAt = performance.now();
    let outcome: StatementOutcome | undefined;
    return {
      get isSettled() {
        return outcome !== undefined;
      },
      settle: (result) => void (outcome = outcomeOf(result, startedAt)),
      finish: () => this.runAfter(hooks, { ...statement, ...(outcome ?? outcomeOf({ error: UNREAD }, startedAt)) }),
    };
  }

  private async runAfter(hooks: readonly BoundHook[], ended: Statement & StatementOutcome): Promise<boolean> {
    let allSucceeded = true;
    for (const hook of hooks) {
      try {
        await this.withoutHooks(() => hook.after(ended));
      } catch (error) {
        allSucceeded = false;
        this.context.report(error);
      }
    }
    return allSucceeded;
  }
}

function outcomeOf({ tag, error }: { tag?: string; error?: unknown }, startedAt: number): StatementOutcome {
  const milliseconds = performance.now() - startedAt;
  if (error === undefined) return { succeeded: true, tag, error, milliseconds };
  const cause = error instanceof Error ? error : new Error(messageOf(error));
  return { succeeded: false, tag: undefined, error: cause, milliseconds };
}

function bind(extension: Extension<'hooks'>, registry: PluginRegistry): BoundHook {
  const doing = 'a statement hook';
  return {
    when: extension.info.when ?? 'always',
    isBuiltIn: extension.plugin.builtIn,
    before: (statement) => registry.call(extension, doing, (hook, shell) => hook.before?.({ ...shell, ...statement })),
    after: (ended) => registry.call(extension, doing, (hook, shell) => hook.after?.({ ...shell, ...ended })),
  };
}

/** Replaces the hooks of a broken plugin with ones that refuse every statement, since the plugin may be a guard. */
function refusalsFor({ name, lostHooks = [] }: BrokenPlugin): BoundHook[] {
  const refuse = (): never =>
    fail(`the statement was not sent, because plugin "${name}" has a statement hook and cannot be loaded`, {
      hint: 'Mend the plugin, uninstall it, or switch it off in the configuration.',
    });
  return lostHooks.map((when) => ({ when, isBuiltIn: false, before: refuse, after: async () => {} }));
}
