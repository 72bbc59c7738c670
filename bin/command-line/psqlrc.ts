import fs from 'node:fs';
import { psqlVersionFor } from '../../core/version.ts';
import { platform } from '../../platform/index.ts';
import type { Needs } from '../system/parts.ts';

/** Where the system's psqlrc is on Debian, and in a build from source. */
const SYSTEM_DIRECTORIES = platform.folders.systemWide('/etc/postgresql-common', '/usr/local/pgsql/etc');

/** Runs the system's start-up script, then the user's. For each, the most exact version suffix wins. */
export async function runStartupScripts(parts: Needs<'environment' | 'input' | 'variables'>): Promise<void> {
  const { environment, input, variables } = parts;
  const { PGSYSCONFDIR, PSQLRC } = environment.env;
  const systemFiles = (PGSYSCONFDIR ? [PGSYSCONFDIR] : SYSTEM_DIRECTORIES).map((directory) => `${directory}/psqlrc`);
  const userFile = PSQLRC ? environment.expandHome(PSQLRC) : platform.folders.postgresFile('.psqlrc', environment.env);
  const userFiles = userFile === undefined ? [] : [userFile];
  for (const files of [systemFiles, userFiles]) {
    const psql = psqlVersionFor(variables.psqlVersion);
    const forms = files.flatMap((file) => [`${file}-${psql.name}`, `${file}-${psql.major}`, file]);
    const found = forms.find((file) => isReadable(environment.locate(file)));
    if (found !== undefined) await input.runFile(found);
  }
}

function isReadable(file: Buffer): boolean {
  // Most of these files are missing, and throwing an error is slower than this check.
  if (!fs.existsSync(file)) return false;
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
