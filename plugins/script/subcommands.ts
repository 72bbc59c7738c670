import fs from 'node:fs';
import { subcommand } from 'tusq/kit';
import { isGzipFile } from './gzip.ts';

export const run = subcommand({
  name: 'run',
  summary: 'Run scripts in order, and stop at the first error.',
  examples: [
    'tusq run schema.sql data.sql',
    'tusq run -d @prod --single-transaction -v since=2024-01-01 migrate.sql',
    'tusq run -d shop --jobs 4 dump.sql.gz',
  ],
  args: { file: { summary: 'A script, or - for standard input.', required: true, many: true } },
  flags: {
    format: { summary: 'The output format.', value: 'FORMAT', setsFormat: true },
    singleTransaction: { summary: 'Run all of them in one transaction.', short: '1' },
    jobs: { summary: "Restore pg_dump's plain output, gzipped or not, on N connections.", short: 'j', value: 'N' },
  },
  async run(shell) {
    const { args, flags, input, database, system, fail } = shell;
    // All the files are checked first, so that a mistyped name does not leave the work half done.
    for (const file of args.file.filter((name) => name !== '-')) {
      await fs.promises
        .access(system.locate(file), fs.constants.R_OK)
        .catch((error) => fail(`${file}: ${system.explain(error)}`));
    }
    if (flags.jobs !== undefined) {
      if (flags.singleTransaction)
        fail('--jobs cannot be used with -1, because connections cannot share a transaction');
      if (args.file.length > 1) fail('--jobs takes one file');
      const { restore } = await import('./restore/restore.ts');
      return restore(args.file[0]!, flags.jobs, shell);
    }
    const packed = args.file.find((file) => file !== '-' && isGzipFile(system.locate(file)));
    if (packed !== undefined) {
      fail(`${packed}: the file is gzipped`, { hint: 'Restore a dump with --jobs N, or pipe it from gunzip -c.' });
    }
    const runAll = async (): Promise<void> => {
      for (const file of args.file) await input.include(file);
    };
    return flags.singleTransaction ? database.atomically(runAll) : runAll();
  },
});
