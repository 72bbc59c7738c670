// pnpm installs tusq without the server's package, which has an install script. So tusq adds it on first use.
import fs from 'node:fs';
import path from 'node:path';
import type { Shell } from 'tusq';
import { npmScript } from 'tusq/internal';

/** pnpm keeps packages under `node_modules/.pnpm`, or in its own folder `pnpm`. */
export function isInstalledByPnpm(programFolder: string): boolean {
  return programFolder.split(path.sep).some((name) => name === '.pnpm' || name === 'pnpm');
}

/**
 * Installs a package into `folder` with the npm that comes with tusq, and runs none of its scripts. The folder appears
 * only when it is whole, so Ctrl-C and a second shell that does the same leave no half of it.
 */
export async function download(system: Shell['system'], packageAndVersion: string, folder: string): Promise<void> {
  const { execa } = await import('execa');
  const draft = `${folder}.${process.pid}.partial`;
  try {
    fs.mkdirSync(draft, { recursive: true });
    const args = [
      'install',
      '--ignore-scripts',
      '--no-audit',
      '--global=false',
      `--prefix=${draft}`,
      packageAndVersion,
    ];
    const env = { ...system.env, NODE_OPTIONS: undefined };
    await execa(npmScript(), args, { node: true, nodeOptions: [], ipc: false, env, stdio: 'ignore' });
    fs.renameSync(draft, folder);
  } catch {
    // Either another shell was first, or the caller names the command, which shows npm's reason when the user runs it.
    fs.rmSync(draft, { recursive: true, force: true });
  }
}
