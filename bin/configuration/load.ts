import type { Configuration, ProjectFile } from '../../core/api/index.ts';
import { Failure } from '../../core/errors.ts';
import type { FoundPlugin } from '../../core/registry/plugin-index.ts';
import type { Host } from '../system/host.ts';
import { createConfiguration } from './configuration.ts';
import type { PluginAccess } from './declarations.ts';
import { isCode, readBytes, type ConfigurationFiles } from './files.ts';
import { Layers } from './layers.ts';
import type * as Reader from './parse.ts';
import type { ParsedFile } from './schema.ts';
import { withinTimeLimit } from './time-limit.ts';
import { isTrusted, recordTrust } from './trust.ts';

export interface LoadContext extends PluginAccess {
  readonly host: Pick<Host, 'root' | 'loadBundle'>;
  /** Where the record of trusted files is kept. */
  readonly dataFolder: string;
}

/** Merges the user's file and the project's. A mistake in the user's file, or in a trusted one, ends the shell. */
export async function loadConfiguration(
  context: LoadContext,
  files: ConfigurationFiles,
  foundPlugins: readonly FoundPlugin[],
): Promise<Configuration> {
  const userFiles = files.user ? [await parseFile(context, files.user, readBytes(files.user))] : [];

  /** Fails unless the user's file and the project's are both valid. */
  async function withTrusted(path: string, bytes: Buffer): Promise<Layers> {
    const projectFile = await parseFile(context, path, bytes);
    return new Layers(context, foundPlugins, [...userFiles, projectFile]);
  }

  const paths = [files.user, files.project].filter((path) => path !== undefined);
  const path = files.project;
  const bytes = path === undefined ? undefined : tolerantly(context, () => readBytes(path));
  if (path === undefined || bytes === undefined) {
    return createConfiguration(new Layers(context, foundPlugins, userFiles), paths, undefined);
  }

  // The same bytes are hashed and parsed, so a file that changes meanwhile gains nothing.
  const project: ProjectFile = {
    path,
    trusted: isTrusted(context.dataFolder, path, bytes),
    async setTrusted(trusted) {
      if (trusted) await withTrusted(path, bytes);
      recordTrust(context.dataFolder, path, trusted ? bytes : undefined);
    },
  };
  if (project.trusted) return createConfiguration(await withTrusted(path, bytes), paths, project);

  const layers = new Layers(context, foundPlugins, userFiles);
  tolerantly(context, () => addUntrusted(context, layers, path, bytes));
  return createConfiguration(layers, paths, project);
}

function loadReader({ host }: LoadContext): typeof Reader {
  return host.loadBundle(`${host.root}/dist/configuration.js`) as typeof Reader;
}

async function parseFile(context: LoadContext, path: string, bytes: Buffer): Promise<ParsedFile> {
  return { path, content: await loadReader(context).parse(path, bytes) };
}

function addUntrusted(context: LoadContext, layers: Layers, path: string, bytes: Buffer): void {
  function warnThat(consequence: string): void {
    context.warn(`${path} is not trusted, so ${consequence}; read it, then run "tusq trust"`);
  }

  if (isCode(path)) {
    warnThat('it is not run');
    return;
  }
  const { parseData } = loadReader(context);
  const content = withinTimeLimit(path, () => parseData(path, bytes));
  const { hasIgnoredParts } = layers.addUntrusted({ path, content });
  if (hasIgnoredParts) warnThat('its connections and plugin settings are ignored');
}

/** A file that somebody else left in a folder must not keep the shell from starting there. */
function tolerantly<Result>(context: LoadContext, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    context.warn(`${error.message}; the file is ignored`);
    return undefined;
  }
}
