// The fixtures are what release 0.1.0 wrote when ./record used it. They are never edited: a test that fails on them has
// found a broken promise.
import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');
export const fixtures = path.join(import.meta.dirname, 'fixtures');

export const readFixture = (name) => fs.readFileSync(path.join(fixtures, name), 'utf8');

/** Fills `home` with what the release left in a user's home folder. */
export function restoreHome(home) {
  fs.cpSync(path.join(fixtures, 'home'), home, { recursive: true });
  for (const name of fs.readdirSync(home, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.json')) continue;
    const file = path.join(home, name);
    const text = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, text.replaceAll('$HOME', home).replaceAll('$TUSQ', root));
  }
  // `tusq plugins create` links a plugin to the tusq that made it, which has since been upgraded to this one.
  for (const plugin of ['hello', 'example']) {
    fs.mkdirSync(path.join(home, plugin, 'node_modules'));
    fs.symlinkSync(root, path.join(home, plugin, 'node_modules/tusq'));
  }
}
