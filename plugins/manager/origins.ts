import fs from 'node:fs';
import path from 'node:path';

/** Where the package that is installed under each name was packed from. */
export type Origins = Record<string, { spec: string; tarball: string }>;

export function readOrigins(folder: string): Origins {
  const file = path.join(folder, 'origins.json');
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as Origins) : {};
}

/** Records a package's origin, or with `undefined` forgets it, and deletes the tarball that is no longer needed. */
export function setOrigin(folder: string, packageName: string, origin: Origins[string] | undefined): void {
  const { [packageName]: previous, ...others } = readOrigins(folder);
  if (previous && previous.tarball !== origin?.tarball) fs.rmSync(path.join(folder, previous.tarball), { force: true });
  const origins = { ...others, [packageName]: origin };
  // Only the owner may read it, because a git URL may hold a token.
  fs.writeFileSync(path.join(folder, 'origins.json'), JSON.stringify(origins), { mode: 0o600 });
}
