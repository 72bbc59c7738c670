import { type FoundPlugin, isNamed } from '../../core/registry/plugin-index.ts';
import type { Settings } from './configuration.ts';
import { Declarations, type PluginAccess } from './declarations.ts';
import { readDisabledPlugins, readSections, type ParsedFile, type Sections } from './schema.ts';

/** The settings of several files, laid over each other section by section. */
export class Layers implements Settings {
  sections: Sections = new Map();
  readonly disabledPlugins: string[] = [];
  private readonly declarations: Declarations;
  private readonly warn: (message: string) => void;

  /** Of `trustedFiles`, a later one lies above an earlier one. */
  constructor(access: PluginAccess, foundPlugins: readonly FoundPlugin[], trustedFiles: readonly ParsedFile[]) {
    this.warn = (message) => access.warn(message);

    for (const file of trustedFiles) {
      for (const name of readDisabledPlugins(file)) {
        const exists = foundPlugins.some((found) => isNamed(found, name));
        if (!exists) this.warn(`${file.path}: plugins.disabled: no plugin is named "${name}"`);
        this.disabledPlugins.push(name);
      }
    }

    this.declarations = new Declarations(access, foundPlugins, this.disabledPlugins);
    for (const file of trustedFiles) {
      const above = readSections(file, this.declarations, this.warn);
      this.sections = this.merge(this.sections, above);
    }
  }

  /** Takes only the sections that allow it, and puts them below all others. If it fails, nothing is taken. */
  addUntrusted(file: ParsedFile): { hasIgnoredParts: boolean } {
    const allowed = new Map<string, unknown>();
    let hasIgnoredParts = readDisabledPlugins(file).length > 0;
    for (const [name, value] of readSections(file, this.declarations, this.warn)) {
      const isEmpty = value instanceof Map && value.size === 0;
      if (this.declarations.section(name)?.allowUntrusted === true) allowed.set(name, value);
      else if (!isEmpty) hasIgnoredParts = true;
    }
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
