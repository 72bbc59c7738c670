import fs from 'node:fs';
import { subcommand } from 'tusq/kit';

export const run = subcommand({
  name: 'run',
  summary: 'Run scripts in order, and stop at the first error.',
  examples: ['tusq run schema.sql data.sql', 'tusq run -d @prod --single-transaction -v since=2024-01-01 migrate.sql'],
  args: { file: { summary: 'A script, or - for standard input.', required: true, many: true } },
  flags: {
    format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true },
    singleTransaction: { summary: 'Run all of them in one transaction.', short: '1' },
  },
  async run({ args, flags, input, database, system, fail }) {
    // All the files are checked first, so that a mistyped name does not leave the work half done.
    for (const file of args.file.filter((name) => name !== '-')) {
      await fs.promises
        .access(system.locate(file), fs.constants.R_OK)
        .catch((error) => fail(`${file}: ${system.explain(error)}`));
    }
    const runAll = async (): Promise<void> => {
      for (const file of args.file) await input.include(file);
    };
    await (flags.singleTransaction ? database.atomically(runAll) : runAll());
  },
});
