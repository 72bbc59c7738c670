import { command, fail } from 'tusq/kit';
import { load } from './load.ts';
import { parseCopyLine } from './parse.ts';
import { save } from './save.ts';
import { withVariables } from './variables.ts';

export const copy = command({
  name: 'copy',
  anyCase: true,
  summary: 'Run COPY with a file or a program on this machine.',
  usage: "TABLE|(QUERY) from|to FILE|program 'COMMAND' [OPTIONS]",
  args: { line: { lex: 'line', complete: 'copy' } },
  async run(context) {
    const { args, database } = context;
    if (args.line === undefined) fail('\\copy: arguments required');
    const standardStrings = database.reported('standard_conforming_strings') === 'on';
    const line = parseCopyLine(withVariables(args.line, context), standardStrings);
    const succeeded = line.direction === 'from' ? await load(context, line) : await save(context, line);
    if (!succeeded) fail();
  },
});
