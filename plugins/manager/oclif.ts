import fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as Oclif from '@oclif/core';
import type { Shell } from 'tusq';
import { withoutSecrets } from './packages.ts';

/**
 * The very copy of oclif that @oclif/plugin-plugins imports. When the last file that Node looked at was a pipe, its
 * `require` leaves links in a path unresolved, and so would load a second copy from a linked node_modules.
 */
function oclifOfPluginPlugins(): typeof Oclif {
  const load = createRequire(fs.realpathSync.native(require.resolve('@oclif/plugin-plugins')));
  return load(fs.realpathSync.native(load.resolve('@oclif/core'))) as typeof Oclif;
}

/** Runs a command of @oclif/plugin-plugins. It passes on npm's own account of what went wrong. */
export async function runOclif(
  { program, output, interruption, fail }: Shell,
  command: 'install' | 'link' | 'update' | 'uninstall',
  ...argv: string[]
): Promise<void> {
  const { commands } = await import('@oclif/plugin-plugins');
  const { ux } = oclifOfPluginPlugins();
  // Its spinner would name our tarballs, and take over the standard streams.
  ux.action.start = () => {};
  // It tries a plugin's classes before they can import tusq, and warns. Our own check afterwards reports real faults.
  process.removeAllListeners('warning');
  // It hands npm our environment, whose NODE_OPTIONS may name files of a project that npm does not run in.
  delete process.env.NODE_OPTIONS;
  await output.stdout.drain();
  try {
    await commands[`plugins:${command}`].run(argv, { root: program.folder, userPlugins: false, devPlugins: false });
  } catch (error) {
    const { message } = error as Error;
    if (message === 'plugin is invalid') fail('that is not a tusq plugin: its package.json lacks "oclif": {}');
    if (interruption.requested) fail();
    // The message starts with npm's whole command line, which means nothing to the user.
    const reason = message.replace(/^.* exited with code/s, 'npm exited with code');
    fail(withoutSecrets(reason));
  }
}
