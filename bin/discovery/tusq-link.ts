import fs from 'node:fs';

/**
 * Makes `import 'tusq'` find the tusq in `root`, for the modules under `folder`. Node 20 resolves an ES module's imports
 * on disk alone, unless it starts a thread for hooks. A tusq that a package manager put there is left alone: it is a
 * folder or a relative link, and ours are absolute.
 */
export function linkTusq(folder: string, root: string): void {
  const link = `${folder}/node_modules/tusq`;
  try {
    const stats = fs.lstatSync(link, { throwIfNoEntry: false });
    if (stats) {
      const target = stats.isSymbolicLink() ? fs.readlinkSync(link) : '';
      if (target === root || !target.startsWith('/')) return;
      fs.unlinkSync(link);
    }
    fs.mkdirSync(`${folder}/node_modules`, { recursive: true });
    fs.symlinkSync(root, link);
  } catch {
    // Another process was first, or the folder is read-only. A plugin that needs the link says what it cannot find.
  }
}
