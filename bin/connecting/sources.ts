import type { Link, LinkRequest, OpenedSource } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import type { SourceInfo } from '../../core/registry/plugin-index.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';

export interface BoundSource extends SourceInfo {
  readonly builtIn: boolean;
  open(value?: string): Promise<OpenedSource | undefined>;
}

/** The plugins' connection sources: one for each flag and each prefix. */
export function connectionSources(registry: PluginRegistry): BoundSource[] {
  return [...registry.catalog.sources.claims].map(([name, { plugin, value: index }]) => {
    const { summary, flag, prefix } = plugin.sources[index]!;
    const open: BoundSource['open'] = (value) =>
      registry.call(plugin, 'connecting', (loaded, shell) => loaded.connectionSources![index]!.open(value, shell));
    const { builtIn } = plugin;
    return name === prefix ? { summary, builtIn, open, prefix } : { summary, builtIn, open, flag };
  });
}

/** Opens the source whose prefix a database name starts with, if there is one. */
export async function openPrefixed(registry: PluginRegistry, target: string): Promise<OpenedSource | undefined> {
  const source = connectionSources(registry).find(({ prefix }) => prefix && target.startsWith(prefix));
  return source?.open(target.slice(source.prefix!.length));
}

export function openLink(registry: PluginRegistry, request: LinkRequest): Promise<Link> {
  const plugin = registry.providers('connector').at(-1) ?? fail('no plugin that can connect is switched on');
  return registry.call(plugin, 'connecting', ({ connector }, shell) => connector!(request, shell));
}
