import type { Configuration, PluginInfo, ProjectFile } from '../../core/api/index.ts';
import type { Host } from '../../core/system/host.ts';
import { fail, Failure } from '../../core/errors.ts';
import { NO_SETTINGS, type Settings } from './empty.ts';
import { isCode, readBytes, type ConfigurationFiles } from './files.ts';
import type * as Reader from './read.ts';
import { isTrusted, recordTrust } from './trust.ts';

export interface ConfigurationContext {
  readonly host: Pick<Host, 'root' | 'loadBundle'>;
  readonly dataFolder: string;
  readonly warn: (message: string) => void;
}

type Named = Pick<PluginInfo, 'name' | 'packageName'>;

/** The user's file with the project's laid over it. A mistake in a file that the user answers for ends the shell. */
export async function loadConfiguration(
  context: ConfigurationContext,
  files: ConfigurationFiles,
  plugins: readonly Named[],
): Promise<Configuration> {
  const read = async (file: string, bytes = readBytes(file)): Promise<Settings> => {
    const settings = await readSettings(context, file, bytes);
    for (const name of settings.disabledPlugins) {
      if (!plugins.some((plugin) => plugin.name === name || plugin.packageName === name))
        context.warn(`${file}: plugins.disabled: no plugin is named "${name}"`);
    }
    return settings;
  };
  const own = files.user ? await read(files.user) : NO_SETTINGS;
  const found = { files: [files.user, files.project].filter((file) => file !== undefined), project: undefined };
  if (!files.project) return { ...found, ...own };

  const folder = context.dataFolder;
  const path = files.project;
  const bytes = await tolerantly(context, () => readBytes(path));
  if (!bytes) return { ...found, ...own };
  const project: ProjectFile = {
    path,
    trusted: isTrusted(folder, path, bytes),
    async setTrusted(trusted) {
      if (trusted) await read(path, bytes);
      recordTrust(folder, path, trusted ? bytes : undefined);
    },
  };
  if (project.trusted) return { ...found, project, ...merge(own, await read(path, bytes)) };
  const data = await tolerantly(context, () => readAsData(context, path, bytes));
  return { ...found, project, ...merge(data ?? NO_SETTINGS, own) };
}

function readSettings({ host }: ConfigurationContext, file: string, bytes: Buffer): Promise<Settings> {
  const reader = host.loadBundle(`${host.root}/dist/configuration.js`) as typeof Reader;
  // That bundle has its own copy of the class.
  return reader.readSettings(file, bytes).catch((error: Failure) => fail(error.message, error.advice));
}

/** What a file that is not trusted may give: colours and queries, which the user's own then override. */
async function readAsData(context: ConfigurationContext, file: string, bytes: Buffer): Promise<Settings> {
  const settings = isCode(file) ? NO_SETTINGS : await readSettings(context, file, bytes);
  if (isCode(file) || settings.connections.size > 0 || settings.disabledPlugins.length > 0) {
    const ignored = isCode(file) ? 'it is not run' : 'its connections and plugin settings are ignored';
    context.warn(`${file} is not trusted, so ${ignored}; read it, then run "tusq trust"`);
  }
  return { ...NO_SETTINGS, queries: settings.queries, colours: settings.colours };
}

/** A file that somebody else left in a folder must not keep the shell from starting there. */
async function tolerantly<Result>(
  { warn }: ConfigurationContext,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    warn(`${error.message}; the file is ignored`);
    return undefined;
  }
}

function merge(below: Settings, above: Settings): Settings {
  return {
    connections: new Map([...below.connections, ...above.connections]),
    queries: new Map([...below.queries, ...above.queries]),
    colours: { ...below.colours, ...above.colours },
    disabledPlugins: [...below.disabledPlugins, ...above.disabledPlugins],
  };
}
