import type { Plugin } from 'tusq';
import { subcommand } from 'tusq/kit';
import { candidates } from './candidates.ts';
import { SCRIPTS } from './scripts.ts';

const completion = subcommand({
  name: 'completion',
  summary: 'Print the script that makes Tab complete tusq in a shell.',
  description:
    'It completes subcommands, flags, formats and named connections. Put the line for your shell in its start-up file.',
  examples: ['tusq completion fish | source', 'tusq completion bash > ~/.local/share/bash-completion/completions/tusq'],
  args: { shell: { summary: 'The shell.', required: true, values: Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[] } },
  connects: false,
  essential: true,
  async run(context) {
    const { parseEnv, log } = await import('tabtab');
    // The script calls this same subcommand, with the line in the environment.
    const { complete, line } = parseEnv(context.system.env);
    if (complete) log(candidates(context, line));
    else context.output.stdout.write(SCRIPTS[context.args.shell]);
  },
});

export default { title: 'Shell completion', subcommands: [completion] } satisfies Plugin;
