import type { Dirent } from 'node:fs';
import fs from 'node:fs/promises';
import { sep } from 'node:path';
import type { Offer, Place } from './offers.ts';

/** How a path is written: as a backslash command's argument, on a line that only `'` quotes, or as an SQL string. */
export type PathStyle = 'argument' | 'line' | 'string';

function written(path: string, isDirectory: boolean, style: PathStyle, { word }: Place): string {
  if (style !== 'string' && !word.quote && !/[\s'"`\\:;()]|^\|/.test(path)) return path;
  const escaped = (style === 'argument' ? path.replaceAll('\\', '\\\\') : path).replaceAll("'", "''");
  // The quote stays open for what is inside a directory.
  return `'${escaped}${isDirectory ? '' : "'"}`;
}

/** The files and directories that the word could name. Hidden ones are offered once their dot is typed. */
export async function pathsOf(place: Place, style: PathStyle): Promise<Offer[]> {
  const { system } = place.request;
  const { prefix } = place.word;
  const directory = prefix.slice(0, prefix.replaceAll(sep, '/').lastIndexOf('/') + 1);
  const start = prefix.slice(directory.length);
  const locate = (name: string): Buffer => system.locate(system.expandHome(directory || './') + name);
  const leadsToDirectory = async (entry: Dirent): Promise<boolean> =>
    (entry.isSymbolicLink() ? await fs.stat(locate(entry.name)).catch(() => entry) : entry).isDirectory();

  const entries = await fs.readdir(locate(''), { withFileTypes: true }).catch(() => []);
  const fitting = entries
    .filter(({ name }) => name.startsWith(start) && (start !== '' || !name.startsWith('.')) && !/\p{Cc}/u.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return Promise.all(
    fitting.map(async (entry) => {
      const isDirectory = await leadsToDirectory(entry);
      const label = entry.name + (isDirectory ? '/' : '');
      const name = directory + label;
      const text = written(name, isDirectory, style, place);
      return isDirectory ? { name, text, label, kind: 'directory', suffix: '' } : { name, text, label, kind: 'file' };
    }),
  );
}
