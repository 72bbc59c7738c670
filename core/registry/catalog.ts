import type { UnavailablePlugin } from '../api/index.ts';
import type { Extension, FoundPlugin, Indexed, IndexedPlugin, PointName } from './plugin-index.ts';
import { extensionsOf, isNamed, isWorking } from './plugin-index.ts';

/** The names that a point's declarations compete for. */
interface Naming<Point extends PointName> {
  names(info: Indexed<Point>): readonly string[];
  /** How a warning refers to a name. */
  label(name: string): string;
  /** The names that built-in plugins keep. They lose any other name to an installed plugin. */
  readonly reserved?: readonly string[];
}

/** How the declarations of several plugins combine at one extension point. */
export interface Combination<Point extends PointName> {
  /**
   * - `all`: every declaration applies, in the order of the plugins.
   * - `lastPluginFirst`: the same, but later plugins come first, so installed ones precede the built-in ones.
   * - `last`: only the last declaration applies.
   * - a {@link Naming}: the first to claim a name keeps it, unless a later declaration says `replaces`.
   */
  readonly combine: 'all' | 'lastPluginFirst' | 'last' | Naming<Point>;
  /** Further names that should not be claimed twice. A clash only produces a warning. */
  readonly warnIfShared?: Naming<Point>;
}

export interface CatalogRules {
  readonly points: { readonly [Point in PointName]: Combination<Point> };
  /** The plugin names that installed plugins cannot take. */
  readonly reservedPlugins: readonly string[];
}

interface Resolution<Point extends PointName> {
  readonly extensions: readonly Extension<Point>[];
  readonly byName: ReadonlyMap<string, Extension<Point>>;
}

/** The plugins in use, and the declarations that apply at each extension point. It reads only the index. */
export class Catalog {
  readonly plugins: IndexedPlugin[] = [];
  readonly unavailable: UnavailablePlugin[] = [];
  /** One for each name that is claimed twice, and for each misspelt key. */
  readonly warnings: string[] = [];
  private readonly resolved: { [Point in PointName]?: unknown } = {};

  constructor(
    foundPlugins: readonly FoundPlugin[],
    switchedOff: readonly string[],
    private readonly rules: CatalogRules,
  ) {
    const yieldsName = (holder: FoundPlugin, other: FoundPlugin): boolean =>
      other.name === holder.name && givesWay(holder, other, holder.name, rules.reservedPlugins);
    const holders = new Map<string, FoundPlugin>();
    for (const found of foundPlugins) {
      const { name, packageName, builtIn } = found;
      const holder = holders.get(name);
      const isTaken = holder !== undefined && !yieldsName(holder, found);
      if (!isTaken) holders.set(name, found);
      // Where a built-in plugin shares its name with an installed one, the configuration means the installed one.
      const meansOther = (word: string): boolean =>
        foundPlugins.some((other) => yieldsName(found, other) && isNamed(other, word));
      const isOff = switchedOff.some((word) => isNamed(found, word) && !meansOther(word));
      if (isOff) this.unavailable.push({ name, packageName, builtIn, problem: undefined });
      else if (isTaken) this.unavailable.push({ name, packageName, builtIn, problem: 'another plugin has that name' });
      else if (isWorking(found)) this.plugins.push(found);
      else this.unavailable.push(found);
    }
    for (const { name, warnings = [] } of this.plugins) {
      this.warnings.push(...warnings.map((warning) => `plugin "${name}": ${warning}`));
    }
    // The build has checked that the built-in plugins do not clash among themselves.
    if (this.plugins.some(({ builtIn }) => !builtIn)) this.findClashes();
  }

  /** The declarations that apply at a point. Where they compete for names, these are the ones that got all of theirs. */
  extensions<Point extends PointName>(point: Point): readonly Extension<Point>[] {
    return this.resolve(point).extensions;
  }

  /** The declaration that holds each name, at a point where they compete for names. */
  byName<Point extends PointName>(point: Point): ReadonlyMap<string, Extension<Point>> {
    return this.resolve(point).byName;
  }

  /** Adds every clash to `warnings` now. A point is otherwise resolved when it is first used. */
  findClashes(): void {
    for (const point of Object.keys(this.rules.points)) this.resolve(point as PointName);
  }

  private resolve<Point extends PointName>(point: Point): Resolution<Point> {
    this.resolved[point] ??= this.combine(point);
    return this.resolved[point] as Resolution<Point>;
  }

  private combine<Point extends PointName>(point: Point): Resolution<Point> {
    const { combine, warnIfShared }: Combination<Point> = this.rules.points[point];
    const plugins = combine === 'lastPluginFirst' ? this.plugins.toReversed() : this.plugins;
    const declared = plugins.flatMap((plugin) => extensionsOf(plugin, point));
    if (combine === 'last') return { extensions: declared.slice(-1), byName: new Map() };
    if (typeof combine === 'string') return { extensions: declared, byName: new Map() };

    const resolution = this.assignNames(declared, combine);
    if (warnIfShared) this.assignNames(resolution.extensions, warnIfShared);
    return resolution;
  }

  private assignNames<Point extends PointName>(
    declared: readonly Extension<Point>[],
    naming: Naming<Point>,
  ): Resolution<Point> {
    const byName = new Map<string, Extension<Point>>();
    const refused = new Set<Extension<Point>>();
    for (const extension of declared) {
      for (const name of naming.names(extension.info)) {
        const holder = byName.get(name)?.plugin;
        // One built-in plugin may replace another's declaration, whichever of the two comes first.
        if (extension.plugin.builtIn && saysReplaces(byName.get(name))) continue;
        if (!holder || saysReplaces(extension) || givesWay(holder, extension.plugin, name, naming.reserved)) {
          byName.set(name, extension);
        } else {
          refused.add(extension);
          this.warnings.push(clashWarning(extension.plugin, naming.label(name), holder));
        }
      }
    }
    return { extensions: declared.filter((extension) => !refused.has(extension)), byName };
  }
}

export function clashWarning(claimant: IndexedPlugin, claimed: string, holder: IndexedPlugin): string {
  return `plugin "${claimant.name}": ${claimed} is left to plugin "${holder.name}", which has it already`;
}

function saysReplaces(extension: { readonly info: object } | undefined): boolean {
  return Boolean(extension && 'replaces' in extension.info && extension.info.replaces);
}

/** A built-in plugin gives up a name to an installed plugin, unless the name is reserved. */
function givesWay(holder: FoundPlugin, claimant: FoundPlugin, name: string, reserved: readonly string[] = []): boolean {
  return holder.builtIn && !claimant.builtIn && !reserved.includes(name);
}
