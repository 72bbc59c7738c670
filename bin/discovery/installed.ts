// Finds the installed plugins, and keeps their index current.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { isWorking, type BrokenPlugin, type FoundPlugin } from '../../core/registry/plugin-index.ts';
import { explain } from '../../core/text/explain.ts';
import { readJson, writeJson } from '../../plugins/kit/json-file.ts';
import { backupIn, undoInterruptedChange } from '../../plugins/kit/plugin-folder.ts';
import { BUILT_IN_INDEX } from './built-in.ts';
import { shortName } from './index-entry.ts';
import * as files from './index-file.ts';
import { wantsStacks } from './traces.ts';
import { importsTusq, linkTusq } from './tusq-link.ts';

const LOAD_LIMIT_SECONDS = 30;

/** An entry in the list of @oclif/plugin-plugins. Only a linked plugin has a `root`. */
type Listed = { readonly name: string; readonly root?: string };

function broken(packageName: string, problem: string): FoundPlugin {
  return { name: shortName(packageName), packageName, builtIn: false, problem };
}

/** Returns the plugins in `folder`. While none changes, this costs one small file and a few `stat` calls. */
export async function installedPlugins(folder: string, tusqRoot: string): Promise<readonly FoundPlugin[]> {
  let changingPid: number | undefined;
  try {
    if (fs.existsSync(backupIn(folder))) changingPid = await undoInterruptedChange(folder);
  } catch (error) {
    return [broken(folder, `an interrupted change to the plugins could not be undone: ${explain(error)}`)];
  }

  const listFile = files.listFile(folder);
  const listStamp = files.stampOf(listFile);
  if (listStamp === files.MISSING) return [];
  // npm removes the link whenever it changes the folder, so it is looked for each time.
  if (fs.existsSync(`${folder}/node_modules`)) linkTusq(folder, tusqRoot);
  const buildStamp = files.stampOf(`${tusqRoot}/${BUILT_IN_INDEX}`);
  const maker = [process.version, tusqRoot, buildStamp, wantsStacks(process.env)].join(' ');
  const saved = readJson<files.InstalledIndex>(files.indexFile(folder));
  const current = saved?.maker === maker ? saved.inspections.filter(files.isCurrent) : undefined;
  const isUpToDate = current && current.length === saved?.inspections.length && saved.listStamp === listStamp;
  if (isUpToDate) return current.map(({ finding }) => finding);

  const list = readJson<{ oclif?: { plugins?: Listed[] } }>(listFile);
  if (!list) return [broken(listFile, 'the list of installed plugins is not readable as JSON')];
  const inspections = await Promise.all(
    (list.oclif?.plugins ?? []).map(async (listed) => {
      const root = listed.root ?? path.resolve(folder, 'node_modules', listed.name);
      const isSame = (inspection: files.Inspection): boolean => inspection.root === root;
      return current?.find(isSame) ?? inspect(listed, root, tusqRoot, saved?.inspections?.find(isSame)?.finding);
    }),
  );
  inspections.sort((a, b) => (a.finding.name < b.finding.name ? -1 : 1));

  // While another process is changing the folder, a plugin may be half installed, so the index is not saved.
  const isSettled = changingPid === undefined || changingPid === process.pid;
  try {
    if (isSettled) writeJson(files.indexFile(folder), { maker, listStamp, inspections });
  } catch {
    // In a read-only folder, the plugins are simply inspected again at each start.
  }
  return inspections.map(({ finding }) => finding);
}

/** `before` is what was found in the same folder last time. */
async function inspect(
  listed: Listed,
  root: string,
  tusqRoot: string,
  before?: FoundPlugin,
): Promise<files.Inspection> {
  const isLinked = listed.root !== undefined;
  if (isLinked && files.sourcesOf(root).some(importsTusq)) linkTusq(root, tusqRoot);
  // The files are stamped before they are read, so that a change made meanwhile is seen next time.
  const watched = isLinked ? files.sourcesOf(root) : files.entryPoints(root);
  const stamps = Object.fromEntries(watched.map((file) => [file, files.stampOf(file)]));
  const finding = await loadInChild(listed.name, root, tusqRoot);
  return { root, stamps, finding: withLostHooks(finding, before) };
}

/** Carries over the hooks of a plugin that no longer loads, so that a broken guard does not let statements through. */
function withLostHooks(finding: FoundPlugin, before: FoundPlugin | undefined): FoundPlugin {
  if (isWorking(finding) || !before) return finding;
  if (!isWorking(before)) return { ...finding, lostHooks: before.lostHooks };
  // An index that an earlier release wrote has no `declares`, and lists the hooks in the form of `lostHooks`.
  if ('hooks' in before) return { ...finding, lostHooks: before.hooks as BrokenPlugin['lostHooks'] };
  return { ...finding, lostHooks: before.declares.hooks?.map(({ when }) => when ?? 'always') };
}

/** Loads a plugin in a process of its own, where it cannot print, exit or hang on the shell's behalf. */
async function loadInChild(packageName: string, root: string, tusqRoot: string): Promise<FoundPlugin> {
  // The caller's Node settings are unset. If they were deleted, Node would put NODE_V8_COVERAGE back.
  const settings = Object.keys(process.env).filter((name) => /^NODE_(?!PATH$|ENV$)/.test(name));
  const env = { ...process.env, ...Object.fromEntries(settings.map((name) => [name, undefined])) };
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, [`${tusqRoot}/dist/inspect.js`, root], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      env,
      timeout: LOAD_LIMIT_SECONDS * 1000,
      killSignal: 'SIGKILL',
      // A Ctrl-C must not reach the child, or the index would record the plugin as broken.
      detached: true,
    });
  const [chunks] = await Promise.all([(child.stdio[3] as Readable).toArray(), once(child, 'exit')]);
  const answer = Buffer.concat(chunks as Buffer[]).toString();
  if (child.killed) return broken(packageName, `it took more than ${LOAD_LIMIT_SECONDS} seconds to load`);
  if (answer === '') return broken(packageName, 'it ended the process while it was loading');
  const found = JSON.parse(answer) as FoundPlugin | string;
  return typeof found === 'string' ? broken(packageName, found) : found;
}
