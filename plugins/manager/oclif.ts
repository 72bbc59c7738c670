import type { Shell } from 'tusq';
import { withoutSecrets } from './packages.ts';

/** Runs a command of @oclif/plugin-plugins. It passes on npm's own account of what went wrong. */
export async function runOclif(
  { program, output, interruption, fail }: Shell,
  command: 'install' | 'link' | 'update' | 'uninstall',
  ...argv: string[]
): Promise<void> {
  const [{ commands }, { ux }] = await Promise.all([import('@oclif/plugin-plugins'), import('@oclif/core')]);
  // Its spinner would name our tarballs, and take over the standard streams.
  ux.action.start = () => {};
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
