import type { Column, Format, PrintJob, PrintSettingDeclaration } from '../api/index.ts';
import { fail } from '../errors.ts';
import type { Claim } from './names.ts';
import type { PluginRegistry } from './registry.ts';

/** How the plugins show results: their output formats, print settings and descriptions of columns. */
export class Formats {
  private readonly registry: PluginRegistry;
  private readonly bound = new WeakMap<Claim<string>, Format>();

  constructor(registry: PluginRegistry) {
    this.registry = registry;
  }

  get names(): string[] {
    return [...this.registry.catalog.formats.claims.keys()].sort();
  }

  get settings(): PrintSettingDeclaration[] {
    const { registry } = this;
    return registry.providers('printSettings').flatMap((plugin) => registry.load(plugin).printSettings ?? []);
  }

  named(name: string): Format {
    const claim = this.registry.catalog.formats.claims.get(name);
    if (!claim)
      fail(`no plugin provides the output format "${name}"`, { hint: 'See whether plugins.disabled names it.' });
    if (!this.bound.has(claim)) this.bound.set(claim, this.bind(claim));
    return this.bound.get(claim)!;
  }

  isBuiltIn(name: string): boolean {
    return this.registry.catalog.formats.claims.get(name)?.plugin.builtIn ?? false;
  }

  isSameInParts(name: string): boolean {
    try {
      return this.named(name).sameInParts ?? false;
    } catch {
      // A format that is missing or broken is reported when it is needed.
      return false;
    }
  }

  /** A command tag as the format shows it. Most leave it alone, and are not loaded for it. */
  formatStatus(name: string, tag: string): string {
    const hasOwnStatus = this.registry.catalog.formats.claims.get(name)?.plugin.statusFormats.includes(name);
    return (hasOwnStatus ? this.named(name).status?.(tag) : undefined) ?? tag;
  }

  describeColumns(columns: readonly Column[]): Promise<void> {
    const { registry } = this;
    const plugin = registry.providers('describeColumns').at(-1);
    if (!plugin) fail('no plugin that can describe a result is switched on');
    return registry.call(plugin, 'describing a result', (loaded, shell) => loaded.describeColumns!(columns, shell));
  }

  private bind({ plugin, value: name }: Claim<string>): Format {
    const format = this.registry.load(plugin).formats?.find((candidate) => candidate.name === name);
    if (!format) fail(`plugin "${plugin.name}" no longer has the format "${name}"`);
    const print = (job: PrintJob): Promise<void> =>
      this.registry.call(plugin, `format "${name}"`, () => format.print(job));
    return { ...format, print };
  }
}
