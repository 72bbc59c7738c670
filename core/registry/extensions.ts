// How the shell calls on the extension points that need no state of their own.
import type * as Api from '../api/index.ts';
import { fail } from '../errors.ts';
import type { Claim } from './names.ts';
import type { PluginRegistry } from './registry.ts';

export function runSubcommand(
  registry: PluginRegistry,
  { plugin, value }: Claim<Api.SubcommandInfo>,
  { args, flags }: { args: unknown; flags: unknown },
): Promise<number | void> {
  return registry.call(plugin, `subcommand "${value.name}"`, ({ subcommands }, shell) => {
    const subcommand = subcommands?.find(({ name }) => name === value.name);
    if (!subcommand) throw new Error('the plugin no longer has this subcommand');
    return subcommand.run({ ...shell, args: args as never, flags: flags as never });
  });
}

/** Installed plugins are asked before the built-in ones, and the first answer with candidates is used. */
export async function complete(
  registry: PluginRegistry,
  question: Pick<Api.CompletionRequest, 'text' | 'cursor' | 'signal'>,
): Promise<Api.Completion | undefined> {
  for (const plugin of registry.providers('completers').reverse()) {
    const completion = await registry.call(plugin, 'completion', async ({ completers = [] }, shell) => {
      for (const completer of completers) {
        const answer = await completer.complete({ ...shell, ...question });
        if (answer?.candidates.length) return answer;
      }
      return undefined;
    });
    if (completion) return completion;
  }
  return undefined;
}

/** `name` is one that the catalog has. */
export function expandPromptEscape(registry: PluginRegistry, name: string): Promise<string | undefined> {
  const { plugin, value: index } = registry.catalog.promptEscapes.claims.get(name)!;
  return registry.call(plugin, `prompt escape %{${name}}`, ({ promptEscapes }, shell) =>
    promptEscapes![index]!.expand(shell),
  );
}

/** A later binding gets the key. The first plugin to bind one keeps it, but a built-in one gives way. */
export function keyBindings(registry: PluginRegistry): Api.EditorKeyBinding[] {
  const claims = [...registry.catalog.keyBindings.claims].reverse();
  claims.sort(([, a], [, b]) => Number(b.plugin.builtIn) - Number(a.plugin.builtIn));
  return claims.map(([name, { plugin, value: index }]) => ({
    ...plugin.keyBindings[index]!,
    run: (press) =>
      registry.call(plugin, `key binding "${name}"`, async (loaded, shell) => {
        const edit = await loaded.keyBindings![index]!.run({ ...shell, ...press });
        if (typeof (edit?.text ?? '') !== 'string') throw new Error('the text that it gives must be a string');
        return edit;
      }),
  }));
}

export async function openLineEditor(
  registry: PluginRegistry,
  extras: Omit<Api.EditorContext, keyof Api.Shell>,
): Promise<Api.LineEditor | undefined> {
  const plugin = registry.providers('lineEditor').at(-1);
  if (!plugin) return undefined;
  return registry.call(plugin, 'line editing', ({ lineEditor }, shell) => lineEditor!({ ...shell, ...extras }));
}

export function describeColumns(registry: PluginRegistry, columns: readonly Api.Column[]): Promise<void> {
  const plugin = registry.providers('describeColumns').at(-1);
  if (!plugin) fail('no plugin that can describe a result is switched on');
  return registry.call(plugin, 'describing a result', (loaded, shell) => loaded.describeColumns!(columns, shell));
}

/** The way to get the progress line, if a plugin draws one. */
export function progressDisplay(
  registry: PluginRegistry,
): ((activities: readonly Api.Activity[]) => Promise<string | undefined>) | undefined {
  const plugin = registry.providers('progress').at(-1);
  if (!plugin) return undefined;
  return (activities) =>
    registry.call(plugin, 'showing progress', ({ progress }, shell) => progress!(activities, shell));
}
