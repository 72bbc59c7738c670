// Opens a plugin's line editor, and gathers for it what other plugins add: completers and keys.
import type * as Api from '../../core/api/index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';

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

/** A later binding gets the key. The first plugin to bind one keeps it, but a built-in one gives way. */
export function keyBindings(registry: PluginRegistry): Api.EditorKeyBinding[] {
  const claims = [...registry.catalog.keyBindings.claims];
  const installed = claims.filter(([, { plugin }]) => !plugin.builtIn);
  const builtIn = claims.filter(([, { plugin }]) => plugin.builtIn);
  const weakestFirst = [...installed, ...builtIn].reverse();
  return weakestFirst.map(([name, { plugin, value: index }]) => ({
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
