import type { AnyCommand, Argument, Shell } from 'tusq';
import { command } from 'tusq/kit';

const NAME_WIDTH = 24;
/** These report their state when toggled, and not when given a value. */
const TOGGLES = ['footer', 'numericlocale', 'tuples_only', 't'];

function change({ printing, output }: Shell, name: string, value: string | undefined): void {
  printing.options = printing.withSetting(printing.options, name, value);
  if (value === undefined || !TOGGLES.includes(name)) output.info(printing.describe(name));
}

const pset = command({
  name: 'pset',
  summary: 'Change a print setting, or list them all.',
  args: { name: { complete: 'print-setting' }, value: { complete: 'print-setting-value' } },
  run(context) {
    const { args, printing, output } = context;
    if (args.name !== undefined) return change(context, args.name, args.value);
    for (const { name, listed } of printing.settings) {
      if (listed !== undefined) output.stdout.write(`${name.padEnd(NAME_WIDTH)} ${listed}\n`);
    }
  },
});

function shorthand(
  name: string,
  setting: string,
  summary: string,
  value: Pick<Argument, 'trimSemicolons' | 'complete'>,
): AnyCommand {
  const usage = Array.isArray(value.complete) ? `[${value.complete.join('|')}]` : '[TEXT]';
  return command({
    name,
    summary,
    usage,
    args: { value },
    run: (context) => change(context, setting, context.args.value),
  });
}

/** Switches to `format`, or to `otherwise` if that is in use already. */
function toggleFormat(shell: Shell, format: string, otherwise: string): void {
  const isInUse = shell.printing.options.format === format;
  change(shell, 'format', isInUse ? otherwise : format);
}

export const commands: AnyCommand[] = [
  pset,
  command({
    name: 'a',
    summary: 'Switch between aligned and unaligned output.',
    run: (context) => toggleFormat(context, 'aligned', 'unaligned'),
  }),
  command({
    name: 'H',
    aliases: ['html'],
    summary: 'Switch between HTML and aligned output.',
    run: (context) => toggleFormat(context, 'html', 'aligned'),
  }),
  shorthand('C', 'title', 'Set the title of tables, or unset it.', { trimSemicolons: true }),
  shorthand('f', 'fieldsep', 'Set the text between unaligned fields, or show it.', {}),
  shorthand('t', 'tuples_only', 'Print the rows alone, or with their header again.', {
    trimSemicolons: true,
    complete: ['on', 'off'],
  }),
  shorthand('T', 'tableattr', 'Set the attributes of HTML tables, or unset them.', {}),
  shorthand('x', 'expanded', 'Print each row as a list of its columns.', {
    trimSemicolons: true,
    complete: ['on', 'off', 'auto'],
  }),
];
