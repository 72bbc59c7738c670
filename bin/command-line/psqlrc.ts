import fs from 'node:fs';
import { psqlVersionFor } from '../../core/version.ts';
import type { ShellParts } from '../shell.ts';

/** Debian's place, and that of a build from source. */
const SYSTEM_DIRECTORIES = ['/etc/postgresql-common', '/usr/local/pgsql/etc'];

/** Runs the system's start-up script, then the user's. Of each, the form for the most exact version is taken. */
export async function runStartupScripts({
  environment,
  input,
  variables,
}: Pick<ShellParts, 'environment' | 'input' | 'variables'>): Promise<void> {
  const { PGSYSCONFDIR, PSQLRC } = environment.env;
  const systemFiles = (PGSYSCONFDIR ? [PGSYSCONFDIR] : SYSTEM_DIRECTORIES).map((directory) => `${directory}/psqlrc`);
  const userFiles = [environment.expandHome(PSQLRC || '~/.psqlrc')];
  for (const files of [systemFiles, userFiles]) {
    const psql = psqlVersionFor(variables.psqlVersion);
    const forms = files.flatMap((file) => [`${file}-${psql.name}`, `${file}-${psql.major}`, file]);
    const found = forms.find((file) => isReadable(environment.locate(file)));
    if (found !== undefined) await input.runFile(found);
  }
}

function isReadable(file: Buffer): boolean {
  // Most are missing, and an error costs more than a look.
  if (!fs.existsSync(file)) return false;
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
