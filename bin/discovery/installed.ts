import fs from 'node:fs';
import type { UnavailablePlugin } from '../../core/api/index.ts';
import { readJson } from '../../core/kit/json-file.ts';
import { BUILT_IN_INDEX } from './built-in.ts';
import type { IndexedPlugin } from '../../core/registry/plugin-index.ts';

/** What inspecting a package found. */
export type Finding = IndexedPlugin | UnavailablePlugin;

export interface Inspection {
  readonly root: string;
  /** The state of the files that the finding rests on, by path. */
  readonly stamps: Readonly<Record<string, string>>;
  readonly finding: Finding;
}

/** The index of the user's plugins. It is a cache, which holds for as long as its stamps do. */
export interface InstalledIndex {
  /** The Node and the build of tusq that made it. */
  readonly maker: string;
  readonly listStamp: string;
  readonly inspections: readonly Inspection[];
}

export const indexFile = (folder: string): string => `${folder}/index.json`;

/** The list that @oclif/plugin-plugins keeps. */
export const listFile = (folder: string): string => `${folder}/package.json`;

export function stampOf(file: string): string {
  try {
    const { ctimeMs, size } = fs.statSync(file);
    return `${ctimeMs}:${size}`;
  } catch {
    return 'missing';
  }
}

function isCurrent({ stamps }: Inspection): boolean {
  return Object.entries(stamps).every(([file, stamp]) => stampOf(file) === stamp);
}

/** The plugins in `folder`. While none changes, this costs one small file and a few `stat` calls. */
export async function installedPlugins(folder: string, root: string): Promise<readonly Finding[]> {
  if (!fs.existsSync(listFile(folder))) return [];
  const maker = `${process.version} ${stampOf(`${root}/${BUILT_IN_INDEX}`)}`;
  const listStamp = stampOf(listFile(folder));
  const saved = readJson<InstalledIndex>(indexFile(folder));
  const inspections = saved?.maker === maker ? saved.inspections : undefined;
  if (inspections?.every(isCurrent) && saved?.listStamp === listStamp) return inspections.map(({ finding }) => finding);
  const { refreshIndex } = await import('./refresh.ts');
  return refreshIndex(folder, root, { maker, listStamp, inspections: inspections?.filter(isCurrent) ?? [] });
}
