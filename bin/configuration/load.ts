import type { Configuration, ProjectFile } from '../../core/api/index.ts';
import { Failure } from '../../core/errors.ts';
import type { FoundPlugin } from '../../core/registry/plugin-index.ts';
import type { Host } from '../system/host.ts';
import { createConfiguration } from './configuration.ts';
import type { PluginAccess } from './declarations.ts';
import { isCode, readBytes, type ConfigurationFiles } from './files.ts';
import { Layers } from './layers.ts';
import type * as Reader from './parse.ts';
import { withinTimeLimit } from './time-limit.ts';
import { isTrusted, recordTrust } from './trust.ts';

interface LoadContext extends PluginAccess {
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
  const { host, dataFolder } = context;
  const reader = host.loadBundle(`${host.root}/dist/configuration.js`) as typeof Reader;
  const userFiles = files.user
    ? [{ path: files.user, content: await reader.parse(files.user, readBytes(files.user)) }]
    : [];
  const paths = [files.user, files.project].filter((path) => path !== undefined);
  const finish = ({ sections, disabledPlugins }: Layers, project?: ProjectFile): Configuration =>
    createConfiguration((name) => sections.get(name), { files: paths, project, disabledPlugins });

  const path = files.project;
  // The same bytes are hashed and parsed, so a file that changes meanwhile gains nothing.
  const bytes = path === undefined ? undefined : tolerantly(context, () => readBytes(path));
  if (path === undefined || bytes === undefined) return finish(new Layers(context, foundPlugins, userFiles));

  /** Fails unless the user's file and the project's are both valid. */
  const readAsTrusted = async (): Promise<Layers> =>
    new Layers(context, foundPlugins, [...userFiles, { path, content: await reader.parse(path, bytes) }]);
  const project: ProjectFile = {
    path,
    trusted: isTrusted(dataFolder, path, bytes),
    async setTrusted(trusted) {
      if (trusted) await readAsTrusted();
      recordTrust(dataFolder, path, trusted ? bytes : undefined);
    },
  };
  if (project.trusted) return finish(await readAsTrusted(), project);

  const layers = new Layers(context, foundPlugins, userFiles);
  const warnThat = (consequence: string): void =>
    context.warn(`${path} is not trusted, so ${consequence}; read it, then run "tusq trust"`);
  tolerantly(context, () => {
    if (isCode(path)) return warnThat('it is not run');
    const content = withinTimeLimit(path, () => reader.parseData(path, bytes));
    const { hasIgnoredParts } = layers.addUntrusted({ path, content });
    if (hasIgnoredParts) warnThat('its connections and plugin settings are ignored');
  });
  return finish(layers, project);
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
