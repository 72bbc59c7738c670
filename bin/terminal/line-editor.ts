// The completers and key bindings that plugins give to the line editor.
import type * as Api from '../../core/api/index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';

/** Returns the first answer that has candidates. Installed plugins are asked before the built-in ones. */
export async function complete(
  registry: PluginRegistry,
  question: Pick<Api.CompletionRequest, 'text' | 'cursor' | 'signal'>,
): Promise<Api.Completion | undefined> {
  for (const extension of registry.extensions('completers')) {
    const completion = await registry.call(extension, 'completion', async (completer, shell) => {
      const answer = await completer.complete({ ...shell, ...question });
      return answer?.candidates.length ? answer : undefined;
    });
    if (completion) return completion;
  }
  return undefined;
}

/**
 * Lists the bindings with the strongest last, since the editor gives a key to the last binding that has it. An installed
 * plugin wins over a built-in one, and otherwise the first plugin wins.
 */
export function keyBindings(registry: PluginRegistry): Api.EditorKeyBinding[] {
  const bindings = [...registry.byName('keyBindings').values()];
  const installed = bindings.filter(({ plugin }) => !plugin.builtIn);
  const builtIn = bindings.filter(({ plugin }) => plugin.builtIn);
  const weakestFirst = [...installed, ...builtIn].reverse();
  return weakestFirst.map((extension) => ({
    ...extension.info,
    run: (press) =>
      registry.call(extension, `key binding "${extension.info.name}"`, async (binding, shell) => {
        const edit = await binding.run({ ...shell, ...press });
        if (typeof (edit?.text ?? '') !== 'string') throw new Error('the text that it gives must be a string');
        return edit;
      }),
  }));
}
