// Installs a clone's dependencies: all of them, or only those that running needs and a few tools.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** @typedef {{ version?: string, link?: boolean, dev?: boolean, optional?: boolean }} Locked */

/** The devDependencies that the build needs. Only the purpose `develop` needs the others. */
const TOOLS = ['esbuild', 'typescript', '@types/node'];

/** @typedef {'run' | 'publish' | 'develop'} Purpose */

/** Returns the packages that a lock file lists, by folder. @param {string} file @returns {Record<string, Locked>} */
function packagesIn(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

/** @param {string} folder @param {Locked} locked @param {Purpose} purpose */
function isNeeded(folder, locked, purpose) {
  // Most optional packages are for other platforms. A link's entry does not say which purpose it serves.
  if (!folder.startsWith('node_modules/') || locked.optional || locked.link) return false;
  const isTool = TOOLS.some((name) => folder === `node_modules/${name}`);
  return purpose === 'develop' || isTool || !locked.dev;
}

/** Whether all that `purpose` needs is there, in the lock file's versions. @param {string} root @param {Purpose} purpose */
function isInstalled(root, purpose) {
  // npm writes this record last, so an install that was cut short has none.
  const installed = packagesIn(path.join(root, 'node_modules/.package-lock.json'));
  const locked = Object.entries(packagesIn(path.join(root, 'package-lock.json')));
  const needed = locked.filter(([folder, entry]) => isNeeded(folder, entry, purpose));
  return needed.every(([folder, { version }]) => {
    const isRecorded = installed[folder]?.version === version;
    return isRecorded && fs.existsSync(path.join(root, folder, 'package.json'));
  });
}

/**
 * Runs npm in `folder`, whatever mode the npm that called us is in. npm's output goes to standard error and it gets
 * no input, so that pipes to and from the shell stay clean.
 * @param {string} folder @param {string[]} command
 */
function runNpm(folder, command) {
  const here = ['--global=false', '--location=project', `--prefix=${folder}`, '--dry-run=false'];
  const args = [...command, ...here, '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  // On Windows, npm is a batch file that Node cannot start. npm tells its scripts where its JavaScript is.
  const { npm_execpath: npmScript = '' } = process.env;
  const isUnderNpm = path.basename(npmScript) === 'npm-cli.js';
  const [program, ...leading] = isUnderNpm ? [process.execPath, npmScript] : ['npm'];
  execFileSync(program, [...leading, ...args], { cwd: folder, stdio: ['ignore', 2, 2] });
}

/** @param {string} root @param {Purpose} purpose */
function ensureInstalled(root, purpose) {
  // A link leads to another checkout's packages, which are not ours to replace.
  const isBorrowed = fs.lstatSync(path.join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink();
  if (isBorrowed || isInstalled(root, purpose)) return;
  if (purpose === 'develop') return runNpm(root, ['ci', '--include=dev']);
  // npm installs all devDependencies or none. So the tools are added as ordinary dependencies, and that is not saved.
  const locked = packagesIn(path.join(root, 'package-lock.json'));
  const tools = TOOLS.map((name) => `${name}@${locked[`node_modules/${name}`]?.version}`);
  fs.rmSync(path.join(root, 'node_modules'), { recursive: true, force: true });
  runNpm(root, ['install', ...tools, '--save-prod', '--no-save', '--omit=dev', '--ignore-scripts']);
}

/**
 * `npm install --global GIT-URL` prepares its clone with an inner `npm install` that inherits `--global`. That leaves a
 * link to the clone where tusq belongs, and the package is then unpacked through the link into a folder that npm deletes.
 * @param {string} root
 */
function replaceLinkToClone(root) {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  if (!prefix || !isInnerInstall) return;
  // On Windows there is no lib folder.
  const places = ['lib/node_modules/tusq', 'node_modules/tusq'].map((place) => path.join(prefix, place));
  const installed = places.find((place) => fs.existsSync(place) && fs.realpathSync(place) === root);
  if (!installed) return;
  fs.unlinkSync(installed);
  for (const entry of ['package.json', 'package-lock.json', 'bin']) {
    fs.cpSync(path.join(root, entry), path.join(installed, entry), { recursive: true });
  }
  runNpm(installed, ['ci', '--omit=dev', '--ignore-scripts']);
  // The package has its own copy of this folder, which npm refuses to unpack through a link.
  fs.rmSync(path.join(installed, 'node_modules/tusq-first-line'), { force: true });
}

module.exports = { ensureInstalled, isInstalled, replaceLinkToClone, runNpm };
