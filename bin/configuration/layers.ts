import { type FoundPlugin, isNamed } from '../../core/registry/plugin-index.ts';
import { Declarations, type PluginAccess } from './declarations.ts';
import { readDisabledPlugins, readSections, type ParsedFile, type Sections } from './schema.ts';
import { withinTimeLimit } from './time-limit.ts';

/** A key with nothing under it is null in YAML. */
function isEmpty(section: unknown): boolean {
  return section === undefined || (typeof section === 'object' && Object.keys(section ?? {}).length === 0);
}

/** The settings of several files, merged section by section. */
export class Layers {
  sections: Sections = new Map();
  readonly disabledPlugins: string[] = [];
  private readonly declarations: Declarations;

  /** A later file in `trustedFiles` overrides an earlier one. */
  constructor(access: PluginAccess, foundPlugins: readonly FoundPlugin[], trustedFiles: readonly ParsedFile[]) {
    for (const file of trustedFiles) {
      for (const name of readDisabledPlugins(file)) {
        const exists = foundPlugins.some((found) => isNamed(found, name));
        if (!exists) access.warn(`${file.path}: plugins.disabled: no plugin is named "${name}"`);
        this.disabledPlugins.push(name);
      }
    }

    this.declarations = new Declarations(access, foundPlugins, this.disabledPlugins);
    for (const file of trustedFiles) {
      const above = readSections(file, this.declarations);
      this.sections = this.merge(this.sections, above);
    }
  }

  /** Adds an untrusted file's `allowUntrusted` sections at the lowest priority. If this throws, nothing is added. */
  addUntrusted(file: ParsedFile): { hasIgnoredParts: boolean } {
    const { declarations } = this;
    let hasIgnoredParts = readDisabledPlugins(file).length > 0;
    const content: Record<string, unknown> = { ...(file.content as object) };
    // This loads the sections' plugins, which the time limit must not cut short.
    for (const name of declarations.sectionNames) {
      if (isEmpty(content[name])) delete content[name];
      else if (declarations.section(name)?.allowUntrusted !== true) {
        hasIgnoredParts = true;
        delete content[name];
      }
    }
    const allowed = withinTimeLimit(file.path, () => readSections({ ...file, content }, declarations));
    this.sections = this.merge(allowed, this.sections);
    return { hasIgnoredParts };
  }

  private merge(below: Sections, above: Sections): Sections {
    const merged = new Map(below);
    for (const [name, value] of above) {
      merged.set(name, below.has(name) ? this.declarations.merge(name, below.get(name), value) : value);
    }
    return merged;
  }
}
