import type { ArgumentReader, CommandContext, PrintOptions, Shell, Table } from 'tusq';
import { command, fail, isVariableOn, messageOf, refuseInPipeline, splitAssignment } from 'tusq/kit';

type GoArguments = { target: ArgumentReader };
const AS_TARGET = { lex: 'file-or-pipe' } as const;

/** Reads `(name=value ...)`, whose opening word has been read already. Reports every bad setting. */
function readPrintOptions(context: CommandContext<GoArguments>, opening: string): PrintOptions {
  const { args, printing, output, typed } = context;
  let { options } = printing;
  let isValid = true;
  let word = opening.slice('('.length);
  for (;;) {
    const isLast = word.endsWith(')');
    const assignment = isLast ? word.slice(0, -1) : word;
    const { name, value } = splitAssignment(assignment);
    try {
      if (assignment !== '') options = printing.withSetting(options, name, value);
    } catch (error) {
      output.error(messageOf(error));
      isValid = false;
    }
    if (isLast) break;
    const next = args.target.next();
    if (!next) fail(`\\${typed}: missing right parenthesis`);
    word = next.text;
  }
  if (!isValid) fail();
  return options;
}

export const g = command({
  name: 'g',
  summary: 'Send the query, with print settings and a destination for this result alone.',
  usage: '[(SETTING=VALUE ...)] [FILE | |COMMAND]',
  args: { target: { ...AS_TARGET, manual: true, complete: 'file' } },
  run(context) {
    const { target } = context.args;
    let word = target.next(AS_TARGET)?.text;
    let print: Partial<PrintOptions> | undefined;
    if (word?.startsWith('(')) {
      print = readPrintOptions(context, word);
      word = target.next(AS_TARGET)?.text;
    }
    refuseInPipeline(context);
    if (context.typed === 'gx') print = { ...print, expanded: 'on' };
    const destination = word === '' ? undefined : word;
    return { send: { destination, print } };
  },
});

export const gx = command({
  ...g,
  name: 'gx',
  summary: 'Like \\g, with each row printed as a list of its columns.',
});

async function storeRow({ variables, output }: Shell, prefix: string, { columns, rows }: Table): Promise<void> {
  if (rows.count === 0) fail('no rows returned for \\gset');
  if (rows.count > 1) fail('more than one row returned for \\gset');
  for await (const row of rows.values()) {
    for (const [index, column] of columns.entries()) {
      const name = prefix + column.name;
      if (variables.isSetting(name)) output.warn(`attempt to \\gset into specially treated variable "${name}" ignored`);
      else variables.set(name, row[index] ?? undefined);
    }
  }
}

export const gset = command({
  name: 'gset',
  summary: 'Send the query, and store its one row in variables named after the columns.',
  args: { prefix: {} },
  run(context) {
    refuseInPipeline(context);
    return { send: { consume: (table) => storeRow(context, context.args.prefix ?? '', table) } };
  },
});

async function runValues({ execution, variables, output, interruption }: Shell, { rows }: Table): Promise<void> {
  let allSucceeded = true;
  for await (const row of rows.values()) {
    for (const statement of row.filter((value) => value !== null)) {
      if (interruption.requested) return;
      const echoes = variables.get('ECHO')?.toLowerCase() === 'all';
      // In single-step mode the statement is shown with the question.
      if (echoes && !isVariableOn(variables, 'SINGLESTEP')) output.stdout.write(`${statement}\n`);
      const succeeded = await execution.send(statement);
      if (succeeded) continue;
      if (isVariableOn(variables, 'ON_ERROR_STOP')) fail();
      allSucceeded = false;
    }
  }
  if (!allSucceeded) fail();
}

export const gexec = command({
  name: 'gexec',
  summary: 'Send the query, then run each value of its result as a statement.',
  run(context) {
    refuseInPipeline(context);
    return { send: { consume: (table) => runValues(context, table) } };
  },
});
