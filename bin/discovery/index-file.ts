// The index of the installed plugins, and the stamps by which a start sees that it is out of date.
import fs from 'node:fs';
import path from 'node:path';
import type { FoundPlugin } from '../../core/registry/plugin-index.ts';
import { readJson } from '../../plugins/kit/json-file.ts';

const WATCH_LIMIT = 2000;

export interface Inspection {
  readonly root: string;
  /** The change time and size of each file that the finding depends on, by path. */
  readonly stamps: Readonly<Record<string, string>>;
  readonly finding: FoundPlugin;
}

/** The index of the user's plugins. It is a cache, valid for as long as the stamps match the files. */
export interface InstalledIndex {
  /** Identifies the Node and the build of tusq that wrote the index, and whether its error messages include stacks. */
  readonly maker: string;
  readonly listStamp: string;
  readonly inspections: readonly Inspection[];
}

export const indexFile = (folder: string): string => `${folder}/index.json`;

/** The list of installed plugins that @oclif/plugin-plugins keeps. */
export const listFile = (folder: string): string => `${folder}/package.json`;

export const MISSING = 'missing';

export function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ctimeMs}:${stats.size}` : MISSING;
  } catch {
    return MISSING;
  }
}

export function isCurrent({ stamps }: Inspection): boolean {
  return Object.entries(stamps).every(([file, stamp]) => stampOf(file) === stamp);
}

export function entryPoints(pluginRoot: string): string[] {
  const manifest = path.join(pluginRoot, 'package.json');
  return [manifest, path.join(pluginRoot, String(readJson<{ main?: string }>(manifest)?.main ?? 'index.js'))];
}

/** A linked plugin is being worked on, so all its code is watched. A folder's stamp reveals added and removed files. */
export function sourcesOf(pluginRoot: string): string[] {
  const files: string[] = [];
  const folders = [pluginRoot];
  for (const folder of folders) {
    if (files.length + folders.length > WATCH_LIMIT || !fs.existsSync(folder)) break;
    if (path.basename(folder) === 'node_modules') continue;
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      else if (/\.([cm]?[jt]s|json)$/.test(entry.name)) files.push(path.join(folder, entry.name));
    }
  }
  return [...entryPoints(pluginRoot), ...folders, ...files];
}
