import type { FlagContext, PrintOptions, ShellFlag } from 'tusq';
import { fail, messageOf, splitAssignment } from 'tusq/kit';

type Names = Pick<ShellFlag, 'short' | 'long' | 'value'>;

function flag(names: Names, summary: string, change: (value: string) => Partial<PrintOptions>): ShellFlag {
  return {
    ...names,
    summary,
    group: 'Output',
    apply(value, { printing }) {
      printing.options = { ...printing.options, ...change(value) };
    },
  };
}

function assignSetting(assignment: string, { printing, output }: FlagContext): void {
  const { name, value } = splitAssignment(assignment);
  try {
    printing.options = printing.withSetting(printing.options, name, value);
  } catch (error) {
    output.error(messageOf(error));
    fail(`could not set printing parameter "${name}"`);
  }
}

export const flags: ShellFlag[] = [
  flag({ short: 'A', long: ['no-align'] }, 'Print tables unaligned.', () => ({ format: 'unaligned' })),
  flag({ long: ['csv'] }, 'Print tables as CSV.', () => ({ format: 'csv' })),
  flag({ short: 'H', long: ['html'] }, 'Print tables as HTML.', () => ({ format: 'html' })),
  flag({ short: 'x', long: ['expanded'] }, 'Print each row as a list of its columns.', () => ({ expanded: 'on' })),
  flag({ short: 't', long: ['tuples-only'] }, 'Print the rows alone.', () => ({ tuplesOnly: true })),
  flag({ short: 'F', long: ['field-separator'], value: 'TEXT' }, 'The text between unaligned fields.', (text) => ({
    fieldSeparator: text,
  })),
  flag({ short: 'R', long: ['record-separator'], value: 'TEXT' }, 'The text between unaligned rows.', (text) => ({
    recordSeparator: text,
  })),
  flag({ short: 'z', long: ['field-separator-zero'] }, 'Put a zero byte between unaligned fields.', () => ({
    fieldSeparator: '\0',
  })),
  flag({ short: '0', long: ['record-separator-zero'] }, 'Put a zero byte after each unaligned row.', () => ({
    recordSeparator: '\0',
  })),
  flag({ short: 'T', long: ['table-attr'], value: 'TEXT' }, 'Attributes of the HTML table.', (text) => ({
    tableAttributes: text,
  })),
  {
    short: 'P',
    long: ['pset'],
    value: 'NAME=VALUE',
    summary: 'Change a print setting.',
    group: 'Output',
    apply: assignSetting,
  },
];
