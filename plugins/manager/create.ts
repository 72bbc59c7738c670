import fs from 'node:fs';
import path from 'node:path';
import { subcommand } from 'tusq/kit';
import { scaffold, SPARE_LINK } from './scaffold.ts';

function isEmptyFolder(file: string): boolean {
  return fs.statSync(file).isDirectory() && fs.readdirSync(file).length === 0;
}

export const create = subcommand({
  name: 'plugins create',
  summary: 'Write a new plugin, with one command, a test and a README.',
  examples: ['tusq plugins create hello', 'tusq plugins create hello --typescript'],
  args: { name: { summary: 'The name of the command and of the new folder.', required: true } },
  flags: { typescript: { summary: 'Write it in TypeScript.' } },
  connects: false,
  run({ args, flags, program, registry, system, output, fail }) {
    const folder = path.resolve(system.cwd, args.name);
    const name = path.basename(folder).replace(/^tusq-plugin-/, '');
    if (!/^[a-z][a-z\d_-]{0,63}$/.test(name))
      fail(`"${name}" cannot name a plugin`, {
        hint: 'Use lower-case letters, digits, "-" and "_", with a letter first.',
      });
    const namesCommand = registry.findCommand(name)?.name === name;
    const namesPlugin = registry.plugins.some((plugin) => plugin.name === name);
    if (namesCommand || namesPlugin) output.warn(`a command or a plugin is already named "${name}"`);
    if (fs.existsSync(folder) && !isEmptyFolder(folder)) fail(`${args.name} already exists`);

    const files = scaffold(name, program.version, flags.typescript ? 'typescript' : 'javascript');
    try {
      fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
      for (const [file, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), content);
    } catch (error) {
      fail(`${args.name}: ${system.explain(error)}`);
    }
    try {
      // With these links the types and the test work at once, even if tusq is not on the PATH.
      for (const link of ['node_modules/tusq', SPARE_LINK]) {
        fs.symlinkSync(program.folder, path.join(folder, link), 'junction');
      }
    } catch (error) {
      output.warn(
        `could not link tusq into ${args.name}, which only its test and types need: ${system.explain(error)}`,
      );
    }
    const asPath = args.name.startsWith('.') || path.isAbsolute(args.name) ? args.name : `./${args.name}`;
    const quoted = /^[\w./-]+$/.test(asPath) ? asPath : system.quoteForShell(asPath);
    output.info(`Created tusq-plugin-${name}. To get \\${name}, run:\n  ${program.name} plugins install ${quoted}`);
  },
});
