import type { ArgumentReader, Command, CommandContext, PrintOptions, Shell, Table } from 'tusq';
import { requireNoPipeline } from './outside-pipeline.ts';

type GoArguments = { target: ArgumentReader };
const AS_TARGET = { lex: 'file-or-pipe' } as const;

/** Reads `(name=value ...)`, whose opening word has been read already. Reports every bad setting. */
function readPrintOptions(
  { args, printing, output, typed, fail }: CommandContext<GoArguments>,
  opening: string,
): PrintOptions {
  let { options } = printing;
  let isValid = true;
  for (
    let word = opening.slice(1);
    ;
    word = args.target.next()?.text ?? fail(`\\${typed}: missing right parenthesis`)
  ) {
    const isLast = word.endsWith(')');
    const [name = '', value] = (isLast ? word.slice(0, -1) : word).split(/=([^]*)/);
    try {
      if (name !== '' || value !== undefined) options = printing.withSetting(options, name, value);
    } catch (error) {
      output.error((error as Error).message);
      isValid = false;
    }
    if (isLast) return isValid ? options : fail();
  }
}

export const g: Command<GoArguments> = {
  name: 'g',
  summary: 'Send the query, with print settings and a destination for this result alone.',
  usage: '[(SETTING=VALUE ...)] [FILE | |COMMAND]',
  args: { target: { ...AS_TARGET, manual: true, complete: 'file' } },
  run(context) {
    const { target } = context.args;
    const first = target.next(AS_TARGET)?.text;
    const options = first?.startsWith('(') ? readPrintOptions(context, first) : undefined;
    const destination = (options ? target.next(AS_TARGET)?.text : first) || undefined;
    requireNoPipeline(context);
    return { send: { destination, print: context.typed === 'gx' ? { ...options, expanded: 'on' } : options } };
  },
};

export const gx: Command<GoArguments> = {
  ...g,
  name: 'gx',
  summary: 'Like \\g, with each row printed as a list of its columns.',
};

async function store({ variables, output, fail }: Shell, prefix: string, { columns, rows }: Table): Promise<void> {
  if (rows.count !== 1)
    fail(rows.count === 0 ? 'no rows returned for \\gset' : 'more than one row returned for \\gset');
  for await (const row of rows.values()) {
    for (const [index, column] of columns.entries()) {
      const name = prefix + column.name;
      if (variables.isSetting(name)) output.warn(`attempt to \\gset into specially treated variable "${name}" ignored`);
      else variables.set(name, row[index] ?? undefined);
    }
  }
}

export const gset: Command<{ prefix?: string }> = {
  name: 'gset',
  summary: 'Send the query, and store its one row in variables named after the columns.',
  args: { prefix: {} },
  run(context) {
    requireNoPipeline(context);
    return { send: { consume: (table) => store(context, context.args.prefix ?? '', table) } };
  },
};

async function runValues({ execution, variables, output, interruption, fail }: Shell, { rows }: Table): Promise<void> {
  const isOn = (name: string): boolean | undefined => variables.parseBoolean(variables.get(name) ?? '');
  let allSucceeded = true;
  for await (const row of rows.values()) {
    for (const statement of row.filter((value) => value !== null)) {
      if (interruption.requested) return;
      if (variables.get('ECHO')?.toLowerCase() === 'all' && !isOn('SINGLESTEP')) output.stdout.write(`${statement}\n`);
      if (await execution.send(statement)) continue;
      if (isOn('ON_ERROR_STOP')) fail();
      allSucceeded = false;
    }
  }
  if (!allSucceeded) fail();
}

export const gexec: Command = {
  name: 'gexec',
  summary: 'Send the query, then run each value of its result as a statement.',
  run(context) {
    requireNoPipeline(context);
    return { send: { consume: (table) => runValues(context, table) } };
  },
};
