import fs from 'node:fs';
import path from 'node:path';

/** In a forwarding package, this file holds the folder of the tusq that it forwards to. */
const FORWARDS_TO = 'forwards-to';

/**
 * Makes `import 'tusq'` find the tusq in `root`, for the modules under `folder`. Node 20 resolves an ES module's imports
 * on disk alone, unless it starts a thread for hooks. A tusq that a package manager put there is left alone.
 */
export function linkTusq(folder: string, root: string): void {
  const link = `${folder}/node_modules/tusq`;
  try {
    const stats = fs.lstatSync(link, { throwIfNoEntry: false });
    if (stats) {
      // A package manager's tusq is a relative link, or a folder that has no such file.
      const target = stats.isSymbolicLink() ? fs.readlinkSync(link) : fs.readFileSync(`${link}/${FORWARDS_TO}`, 'utf8');
      if (!path.isAbsolute(target) || path.relative(target, root) === '') return;
      if (stats.isSymbolicLink()) fs.unlinkSync(link);
      else fs.rmSync(link, { recursive: true });
    }
    fs.mkdirSync(`${folder}/node_modules`, { recursive: true });
    try {
      // On Windows the link is a junction, which needs no privilege.
      fs.symlinkSync(root, link, 'junction');
    } finally {
      // Some file systems have no links. If there is one, it does not matter whether another process made it.
      if (!fs.existsSync(`${link}/package.json`)) writeForwardingPackage(link, root);
    }
  } catch {
    // Another process was first, or the folder is read-only. A plugin that needs the link says what it cannot find.
  }
}

/** Writes a package whose modules re-export those of the tusq in `root`. */
function writeForwardingPackage(folder: string, root: string): void {
  const manifest = fs.readFileSync(`${root}/package.json`, 'utf8');
  const { exports } = JSON.parse(manifest) as { exports: Record<string, string | { default: string }> };
  fs.mkdirSync(`${folder}/dist`, { recursive: true });
  fs.writeFileSync(`${folder}/${FORWARDS_TO}`, root);
  for (const entry of Object.values(exports)) {
    if (typeof entry === 'string') continue;
    const original = JSON.stringify(path.join(root, entry.default));
    fs.writeFileSync(path.join(folder, entry.default), `module.exports = require(${original});\n`);
  }
  fs.writeFileSync(`${folder}/package.json`, manifest);
}

/** A linked plugin's folder belongs to its author, so a link to tusq is put there only if the code imports tusq. */
export function importsTusq(file: string): boolean {
  if (!/\.[cm]?[jt]s$/.test(file)) return false;
  try {
    return /\b(from|import|require)\s*\(?\s*['"]tusq(\/\w+)?['"]/.test(fs.readFileSync(file, 'utf8'));
  } catch {
    // If the plugin needs this file, loading the plugin reports the error.
    return false;
  }
}
