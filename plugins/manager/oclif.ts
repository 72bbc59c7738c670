import fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as Oclif from '@oclif/core';
import type * as PluginPlugins from '@oclif/plugin-plugins';
import type { Shell } from 'tusq';
import { NPM_SETTINGS, npmReason, withoutSecrets } from './npm.ts';
import { withoutFetchingTusq } from './store.ts';

/** A drive letter may stand for another folder, and each spelling of a path would load its own copy of oclif. */
const pluginPluginsFile = (): string => fs.realpathSync.native(require.resolve('@oclif/plugin-plugins'));

/**
 * The very copy of oclif that @oclif/plugin-plugins imports. When the last file that Node looked at was a pipe, its
 * `require` leaves links in a path unresolved, and so would load a second copy from a linked node_modules.
 */
function oclifOfPluginPlugins(): typeof Oclif {
  const load = createRequire(pluginPluginsFile());
  return load(fs.realpathSync.native(load.resolve('@oclif/core'))) as typeof Oclif;
}

/** Keeps @oclif/plugin-plugins and its npm off our streams. Returns the list that collects what npm prints. */
function silence({ output }: Shell): string[] {
  const printed: string[] = [];
  const { ux } = oclifOfPluginPlugins();
  // Its spinner would name our tarballs, and take over the standard streams.
  ux.action.start = () => {};
  ux.stdout = (text) => void printed.push(String(text));
  ux.stderr = () => {};
  // Its warnings in words are guesses about a package. One that is an error says that npm could not remove a plugin.
  ux.warn = (warning) => {
    if (warning instanceof Error) output.warn(`npm failed: ${npmReason(printed.join('\n'))}`);
  };
  // It tries a plugin's classes before they can import tusq, and warns. Our own check afterwards reports real faults.
  process.removeAllListeners('warning');
  // It reads npm's log level from this variable, and hands npm the rest of our environment.
  Object.assign(process.env, NPM_SETTINGS, { TUSQ_NPM_LOG_LEVEL: 'error' });
  return printed;
}

/** Runs a command of @oclif/plugin-plugins. npm's output is shown only if it explains a failure. */
export async function runOclif(
  shell: Shell,
  command: 'install' | 'link' | 'update' | 'uninstall',
  ...argv: string[]
): Promise<void> {
  const { program, interruption, fail } = shell;
  const { commands } = (await import(pluginPluginsFile())) as typeof PluginPlugins;
  const printed = silence(shell);
  // NODE_OPTIONS may name files of a project that npm does not run in.
  delete process.env.NODE_OPTIONS;

  async function run(): Promise<void> {
    try {
      await commands[`plugins:${command}`].run(argv, { root: program.folder, userPlugins: false, devPlugins: false });
    } catch (error) {
      const { message } = error as Error;
      if (message === 'plugin is invalid') fail('that is not a tusq plugin: its package.json lacks "oclif": {}');
      if (interruption.requested) fail();
      // It says the same of a registry that it could not reach or log in to, and hides npm's reason.
      if (message.endsWith('does not exist in the registry.')) {
        fail(message, { hint: 'If it should, "npm view" with that name shows whether the registry can be reached.' });
      }
      // The message starts with npm's whole command line, which means nothing to the user.
      const reason = message.replace(/^.* exited with code/s, 'npm exited with code');
      fail(withoutSecrets(reason), { detail: npmReason(printed.join('\n')) });
    }
  }
  await (command === 'link' ? run() : withoutFetchingTusq(shell, run));
}
