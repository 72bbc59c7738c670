import { createRequire } from 'node:module';
import path from 'node:path';

/** Returns the script of the npm that comes with tusq, which is the one that @oclif/plugin-plugins uses. */
export function npmScript(): string {
  const manifest = createRequire(require.resolve('@oclif/plugin-plugins')).resolve('npm/package.json');
  return path.join(path.dirname(manifest), 'bin/npm-cli.js');
}
