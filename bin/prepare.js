// npm runs this after installing a checkout's dependencies, before packing, and in its clone of a git URL.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.resolve(__dirname, '..');

/** Installs exactly what the lock file names into `folder`, whatever mode the npm that called us is in. @param {string} folder @param {string[]} flags */
function installInto(folder, flags) {
  const npm = [process.env.npm_execpath ?? '', 'ci', '--global=false', '--location=project', `--prefix=${folder}`];
  execFileSync(process.execPath, [...npm, '--ignore-scripts', '--dry-run=false', '--prefer-offline', ...flags], {
    cwd: folder,
    stdio: ['ignore', 2, 2],
  });
}

/**
 * `npm install --global GIT-URL` prepares its clone with an inner `npm install` that inherits `--global`. That leaves a
 * link to the clone where tusq belongs, and the package is then unpacked through the link into a folder that npm deletes.
 */
function replaceLinkToClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  const installed = path.join(prefix ?? '', 'lib/node_modules/tusq');
  if (!prefix || !isInnerInstall || !fs.existsSync(installed) || fs.realpathSync(installed) !== root) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
  for (const entry of ['package.json', 'package-lock.json', 'bin']) {
    fs.cpSync(path.join(root, entry), path.join(installed, entry), { recursive: true });
  }
  installInto(installed, ['--omit=dev']);
}

// An installed tusq, which a plugin's devDependencies may point at, has no sources and is built already.
if (fs.existsSync(path.join(root, 'core'))) {
  if (!fs.existsSync(path.join(root, 'node_modules/esbuild'))) installInto(root, ['--include=dev']);
  execFileSync(process.execPath, ['bin/build.js'], { cwd: root, stdio: ['ignore', 2, 2] });
  replaceLinkToClone();
}
