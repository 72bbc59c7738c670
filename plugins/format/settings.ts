import type { PrintOptions, PrintSettingDeclaration } from 'tusq';
import { encodeText, fail, parseBoolean, parseChoice, parseInteger } from 'tusq/kit';

/** One option of `\pset`, less its name. */
type Setting = Omit<PrintSettingDeclaration, 'name'>;

type Key = keyof PrintOptions;
type KeyOf<Value> = { [Name in Key]: PrintOptions[Name] extends Value ? Name : never }[Key];

const ON_OFF = ['on', 'off'];
const onOff = (flag: boolean): string => (flag ? 'on' : 'off');
const quoted = (text: string): string => `'${text.replaceAll('\n', '\\n').replaceAll("'", "\\'")}'`;
const leadingInteger = (text: string): number => parseInt(text, 10) | 0;
const abbreviated = <Word extends string>(words: readonly Word[], typed: string): Word[] =>
  words.filter((word) => word.startsWith(typed.toLowerCase()));

/** A setting that, given no value, stays as it is. */
function plain<Name extends Key>(
  key: Name,
  summary: string,
  parse: (value: string, formats: readonly string[]) => PrintOptions[Name],
  describe: (value: PrintOptions[Name]) => string,
  list: (value: PrintOptions[Name]) => string | undefined = String,
): Setting {
  return {
    summary,
    change: ({ value, formats }) => (value === undefined ? {} : { [key]: parse(value, formats) }),
    describe: (options) => describe(options[key]),
    list: (options) => list(options[key]),
  };
}

function toggle(key: KeyOf<boolean>, subject: string, summary: string): Setting {
  return {
    summary,
    values: ON_OFF,
    change: ({ value, options, typed }) => ({
      [key]: value === undefined ? !options[key] : parseBoolean(value, typed),
    }),
    describe: (options) => `${subject} is ${onOff(options[key])}.`,
    list: (options) => onOff(options[key]),
  };
}

/** A text that, given no value, is unset. */
function optionalText(key: 'title' | 'tableAttributes', whenSet: string, whenUnset: string, summary: string): Setting {
  return {
    summary,
    change: ({ value }) => ({ [key]: value }),
    describe: ({ [key]: text }) => (text === undefined ? whenUnset : `${whenSet} "${text}".`),
    list: ({ [key]: text }) => (text === undefined ? '' : quoted(text)),
  };
}

function separator(key: 'fieldSeparator' | 'recordSeparator', subject: string, summary: string): Setting {
  const describe = (text: string): string => {
    const isNewline = key === 'recordSeparator' && text === '\n';
    return `${subject} separator is ${text === '\0' ? 'zero byte' : isNewline ? '<newline>' : `"${text}"`}.`;
  };
  return plain(key, summary, String, describe, (text) => quoted(text === '\0' ? '' : text));
}

function zeroSeparator(key: 'fieldSeparator' | 'recordSeparator', subject: string, summary: string): Setting {
  return {
    ...separator(key, subject, summary),
    change: () => ({ [key]: '\0' }),
    list: (options) => onOff(options[key] === '\0'),
  };
}

function booleanText(key: 'displayTrue' | 'displayFalse', truth: string): Setting {
  const describe = (text = truth[0]): string => `Boolean ${truth} display is "${text}".`;
  return plain(key, `The text that stands for ${truth}.`, String, describe, (text) =>
    text === undefined ? text : quoted(text),
  );
}

function lineWeight(key: 'unicodeBorder' | 'unicodeColumn' | 'unicodeHeader', part: string): Setting {
  const values = ['single', 'double'] as const;
  const parse = (value: string): 'single' | 'double' =>
    abbreviated(values, value)[0] ?? fail(`\\pset: allowed Unicode ${part} line styles are single, double`);
  const describe = (weight: string): string => `Unicode ${part} line style is "${weight}".`;
  return { ...plain(key, `The weight of ${part} lines in the unicode line style.`, parse, describe), values };
}

/** psql's own formats. Scripts see this list in an error, and may abbreviate its names whatever plugins add. */
const PSQL_FORMATS = [
  'aligned',
  'asciidoc',
  'csv',
  'html',
  'latex',
  'latex-longtable',
  'troff-ms',
  'unaligned',
  'wrapped',
];

function parseFormat(value: string, formats: readonly string[]): string {
  if (formats.includes(value.toLowerCase())) return value.toLowerCase();
  const familiar = PSQL_FORMATS.filter((name) => formats.includes(name));
  const [first, second] = abbreviated(familiar, value);
  if (second && !second.startsWith(first!)) {
    fail(`\\pset: ambiguous abbreviation "${value}" matches both "${first}" and "${second}"`);
  }
  return first ?? fail(`\\pset: allowed formats are ${familiar.join(', ')}`);
}

function parseCsvSeparator(value: string): string {
  if (encodeText(value).length !== 1) fail('\\pset: csv_fieldsep must be a single one-byte character');
  return '"\n\r'.includes(value)
    ? fail('\\pset: csv_fieldsep cannot be a double quote, a newline, or a carriage return')
    : value;
}

const HEADER_WIDTHS = ['full', 'column', 'page'] as const;
const LINE_STYLES = ['ascii', 'old-ascii', 'unicode'] as const;
const PAGER_STATES = {
  off: ['0', 'Pager usage is off.'],
  on: ['1', 'Pager is used for long output.'],
  always: ['2', 'Pager is always used.'],
} as const;

const SETTINGS: Readonly<Record<string, Setting>> = {
  border: plain(
    'border',
    'How many lines a table has: 0, 1 or 2.',
    (value) => leadingInteger(value) & 0xffff,
    (border) => `Border style is ${border}.`,
  ),
  columns: plain(
    'columns',
    'The width that wrapped and automatically expanded tables must fit.',
    leadingInteger,
    (width) => (width === 0 ? 'Target width is unset.' : `Target width is ${width}.`),
  ),
  csv_fieldsep: plain(
    'csvFieldSeparator',
    'The character between CSV fields.',
    parseCsvSeparator,
    (text) => `Field separator for CSV is "${text}".`,
    quoted,
  ),
  display_false: booleanText('displayFalse', 'false'),
  display_true: booleanText('displayTrue', 'true'),
  expanded: {
    summary: 'Print each row as a list of its columns; auto does so when the table is too wide.',
    values: ['on', 'off', 'auto'],
    change: ({ value, options: { expanded }, typed }) => ({
      expanded: parseChoice(value ?? onOff(expanded === 'off'), typed, ['on', 'off', 'auto']),
    }),
    describe: ({ expanded }) => `Expanded display is ${expanded === 'auto' ? 'used automatically' : expanded}.`,
    list: ({ expanded }) => expanded,
  },
  fieldsep: separator('fieldSeparator', 'Field', 'The text between unaligned fields.'),
  fieldsep_zero: zeroSeparator('fieldSeparator', 'Field', 'Put a zero byte between unaligned fields.'),
  footer: toggle('footer', 'Default footer', 'Print the row count under a table.'),
  format: {
    ...plain('format', 'How tables are laid out.', parseFormat, (format) => `Output format is ${format}.`),
    values: (formats) => formats,
  },
  linestyle: {
    ...plain(
      'lineStyle',
      'The characters that lines are drawn with.',
      (value) =>
        abbreviated(LINE_STYLES, value)[0] ?? fail('\\pset: allowed line styles are ascii, old-ascii, unicode'),
      (style) => `Line style is ${style}.`,
    ),
    values: LINE_STYLES,
  },
  null: plain('nullText', 'The text that stands for a null.', String, (text) => `Null display is "${text}".`, quoted),
  numericlocale: toggle(
    'numericLocale',
    'Locale-adjusted numeric output',
    'Group the digits of numbers as the locale does.',
  ),
  pager: {
    summary: 'When output on a terminal goes through the pager.',
    values: ['on', 'off', 'always'],
    change: ({ value, options: { pager } }) => ({
      pager: parseChoice(value ?? onOff(pager !== 'on'), 'pager', ['on', 'off', 'always']),
    }),
    describe: ({ pager }) => PAGER_STATES[pager][1],
    list: ({ pager }) => PAGER_STATES[pager][0],
  },
  pager_min_lines: plain(
    'pagerMinLines',
    'Output shorter than this is not paged for its length.',
    (value) => parseInteger(value, 'pager_min_lines'),
    (count) => `Pager won't be used for less than ${count} line${count === 1 ? '' : 's'}.`,
  ),
  recordsep: separator('recordSeparator', 'Record', 'The text between unaligned rows.'),
  recordsep_zero: zeroSeparator('recordSeparator', 'Record', 'Put a zero byte after each unaligned row.'),
  tableattr: optionalText(
    'tableAttributes',
    'Table attributes are',
    'Table attributes unset.',
    'Attributes of the HTML table, or column widths for latex-longtable.',
  ),
  title: optionalText('title', 'Title is', 'Title is unset.', 'A heading over every table.'),
  tuples_only: toggle('tuplesOnly', 'Tuples only', 'Print the rows alone, without title, header or footer.'),
  unicode_border_linestyle: lineWeight('unicodeBorder', 'border'),
  unicode_column_linestyle: lineWeight('unicodeColumn', 'column'),
  unicode_header_linestyle: lineWeight('unicodeHeader', 'header'),
  xheader_width: {
    ...plain(
      'expandedHeaderWidth',
      'How wide the line over an expanded row may be.',
      (value) =>
        HEADER_WIDTHS.find((name) => name === value.toLowerCase()) ??
        (leadingInteger(value) ||
          fail(
            '\\pset: allowed xheader_width values are "full" (default), "column", "page", or a number specifying the exact width',
          )),
      (width) => `Expanded header width is ${typeof width === 'number' ? width : `"${width}"`}.`,
    ),
    values: HEADER_WIDTHS,
  },
};

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  expanded: ['x', 'vertical'],
  tableattr: ['T'],
  title: ['C'],
  tuples_only: ['t'],
};

export const printSettings: PrintSettingDeclaration[] = Object.entries(SETTINGS).map(([name, setting]) => ({
  ...setting,
  name,
  aliases: ALIASES[name],
}));
