import type { Column, Format, FormatInfo, PrintJob, PrintSettingDeclaration } from '../api/index.ts';
import { fail } from '../errors.ts';
import type { Extension } from './plugin-index.ts';
import type { PluginRegistry } from './registry.ts';

/** The plugins' ways to show results: output formats, print settings and descriptions of columns. */
export class Formats {
  private readonly bound = new WeakMap<Extension<'formats'>, Format>();

  constructor(private readonly registry: PluginRegistry) {}

  get names(): string[] {
    return [...this.registry.byName('formats').keys()].sort();
  }

  get settings(): PrintSettingDeclaration[] {
    const { registry } = this;
    return registry.extensions('printSettings').map((setting) => registry.load(setting));
  }

  get declared(): FormatInfo[] {
    return this.registry.extensions('formats').map(({ info }) => info);
  }

  /** Finds a print setting by its name or alias, and loads only the plugin that has it. */
  setting(typed: string): PrintSettingDeclaration | undefined {
    const settings = this.registry.extensions('printSettings');
    const found = settings.find(({ info }) => info.name === typed || info.aliases?.includes(typed));
    return found && this.registry.load(found);
  }

  named(name: string): Format {
    const extension = this.registry.byName('formats').get(name);
    if (!extension)
      fail(`no plugin provides the output format "${name}"`, { hint: 'See whether plugins.disabled names it.' });
    if (!this.bound.has(extension)) this.bound.set(extension, this.bind(extension));
    return this.bound.get(extension)!;
  }

  isBuiltIn(name: string): boolean {
    return this.registry.byName('formats').get(name)?.plugin.builtIn ?? false;
  }

  isBinary(name: string): boolean {
    return this.registry.byName('formats').get(name)?.info.binary ?? false;
  }

  isSameInParts(name: string): boolean {
    try {
      return this.named(name).sameInParts ?? false;
    } catch {
      // A format that is missing or broken is reported when it is needed.
      return false;
    }
  }

  /** Returns a command tag as the format shows it. A format that has no `status` method is not loaded for this. */
  formatStatus(name: string, tag: string): string {
    const hasOwnStatus = this.registry.byName('formats').get(name)?.info.status;
    return (hasOwnStatus ? this.named(name).status?.(tag) : undefined) ?? tag;
  }

  describeColumns(columns: readonly Column[]): Promise<void> {
    const { registry } = this;
    const [describer] = registry.extensions('describeColumns');
    if (!describer) fail('no plugin that can describe a result is switched on');
    return registry.call(describer, 'describing a result', (describe, shell) => describe(columns, shell));
  }

  private bind(extension: Extension<'formats'>): Format {
    const format = this.registry.load(extension);
    const print = (job: PrintJob): Promise<void> =>
      this.registry.call(extension, `format "${format.name}"`, () => format.print(job));
    return { ...format, print };
  }
}
