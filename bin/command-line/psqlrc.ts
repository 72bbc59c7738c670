import fs from 'node:fs';
import type { Engine } from '../../core/engine.ts';
import { PSQL_VERSION } from '../../core/version.ts';

/** Debian's place, and that of a build from source. */
const SYSTEM_DIRECTORIES = ['/etc/postgresql-common', '/usr/local/pgsql/etc'];

/** Runs the system's start-up script, then the user's. Of each, the form for the most exact version is taken. */
export async function runStartupScripts({ system, input }: Engine): Promise<void> {
  const { PGSYSCONFDIR, PSQLRC } = system.env;
  const systemFiles = (PGSYSCONFDIR ? [PGSYSCONFDIR] : SYSTEM_DIRECTORIES).map((directory) => `${directory}/psqlrc`);
  const userFiles = PSQLRC ? [system.expandHome(PSQLRC)] : system.home ? [`${system.home}/.psqlrc`] : [];
  for (const files of [systemFiles, userFiles]) {
    const forms = files.flatMap((file) => [`${file}-${PSQL_VERSION.name}`, `${file}-${PSQL_VERSION.major}`, file]);
    const found = forms.find((file) => isReadable(system.locate(file)));
    if (found !== undefined) await input.runFile(found);
  }
}

function isReadable(file: Buffer): boolean {
  try {
    return fs.existsSync(file) && fs.accessSync(file, fs.constants.R_OK) === undefined;
  } catch {
    return false;
  }
}
