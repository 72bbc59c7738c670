import type { Command } from 'tusq';
import { load } from './load.ts';
import { CopySyntaxError, parseCopyLine, type CopyLine } from './parse.ts';
import { save } from './save.ts';

export const copy: Command<{ line?: string }> = {
  name: 'copy',
  summary: 'Run COPY with a file or a program on this machine.',
  usage: "TABLE|(QUERY) from|to FILE|program 'COMMAND' [OPTIONS]",
  args: { line: { lex: 'line', complete: 'copy' } },
  async run(context) {
    const { args, database, fail } = context;
    let line: CopyLine;
    try {
      line = parseCopyLine(
        args.line ?? fail('\\copy: arguments required'),
        database.reported('standard_conforming_strings') === 'on',
      );
    } catch (error) {
      throw error instanceof CopySyntaxError ? fail(error.message) : error;
    }
    if (!(await (line.direction === 'from' ? load : save)(context, line))) fail();
  },
};
