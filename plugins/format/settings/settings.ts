import type { PrintSettingDeclaration } from 'tusq';
import { countOf, parseChoice, parseInteger } from 'tusq/kit';
import {
  booleanText,
  lineWeight,
  onOff,
  optionalText,
  quoted,
  separator,
  toggle,
  valueSetting,
  zeroSeparator,
  type Setting,
} from './kinds.ts';
import {
  HEADER_WIDTHS,
  leadingInteger,
  LINE_STYLES,
  parseBorder,
  parseCsvSeparator,
  parseFormat,
  parseHeaderWidth,
  parseLineStyle,
} from './parse.ts';

const PAGER_STATES = {
  off: { listed: '0', sentence: 'Pager usage is off.' },
  on: { listed: '1', sentence: 'Pager is used for long output.' },
  always: { listed: '2', sentence: 'Pager is always used.' },
};

const SETTINGS: Readonly<Record<string, Setting>> = {
  border: valueSetting('border', {
    summary: 'How many lines a table has: 0, 1 or 2.',
    parse: parseBorder,
    describe: (border) => `Border style is ${border}.`,
  }),
  columns: valueSetting('columns', {
    summary: 'The width that wrapped and automatically expanded tables must fit.',
    parse: leadingInteger,
    describe: (width) => (width === 0 ? 'Target width is unset.' : `Target width is ${width}.`),
  }),
  csv_fieldsep: valueSetting('csvFieldSeparator', {
    summary: 'The character between CSV fields.',
    parse: parseCsvSeparator,
    describe: (text) => `Field separator for CSV is "${text}".`,
    list: quoted,
  }),
  display_false: booleanText('displayFalse', 'false'),
  display_true: booleanText('displayTrue', 'true'),
  expanded: {
    summary: 'Print each row as a list of its columns; auto does so when the table is too wide.',
    values: ['on', 'off', 'auto'],
    change({ value, options, typed }) {
      const toggled = onOff(options.expanded === 'off');
      return { expanded: parseChoice(value ?? toggled, typed, ['on', 'off', 'auto']) };
    },
    describe: ({ expanded }) => `Expanded display is ${expanded === 'auto' ? 'used automatically' : expanded}.`,
    list: ({ expanded }) => expanded,
  },
  fieldsep: separator('fieldSeparator', 'Field', 'The text between unaligned fields.'),
  fieldsep_zero: zeroSeparator('fieldSeparator', 'Field', 'Put a zero byte between unaligned fields.'),
  footer: toggle('footer', 'Default footer', 'Print the row count under a table.'),
  format: valueSetting('format', {
    summary: 'How tables are laid out.',
    values: (formats) => formats,
    parse: parseFormat,
    describe: (format) => `Output format is ${format}.`,
  }),
  linestyle: valueSetting('lineStyle', {
    summary: 'The characters that lines are drawn with.',
    values: LINE_STYLES,
    parse: parseLineStyle,
    describe: (style) => `Line style is ${style}.`,
  }),
  null: valueSetting('nullText', {
    summary: 'The text that stands for a null.',
    parse: String,
    describe: (text) => `Null display is "${text}".`,
    list: quoted,
  }),
  numericlocale: toggle(
    'numericLocale',
    'Locale-adjusted numeric output',
    'Group the digits of numbers as the locale does.',
  ),
  pager: {
    summary: 'When output on a terminal goes through the pager.',
    values: ['on', 'off', 'always'],
    change({ value, options }) {
      const toggled = onOff(options.pager !== 'on');
      return { pager: parseChoice(value ?? toggled, 'pager', ['on', 'off', 'always']) };
    },
    describe: ({ pager }) => PAGER_STATES[pager].sentence,
    list: ({ pager }) => PAGER_STATES[pager].listed,
  },
  pager_min_lines: valueSetting('pagerMinLines', {
    summary: 'Output shorter than this is not paged for its length.',
    parse: (value) => parseInteger(value, 'pager_min_lines'),
    describe: (count) => `Pager won't be used for less than ${countOf(count, 'line')}.`,
  }),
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
  xheader_width: valueSetting('expandedHeaderWidth', {
    summary: 'How wide the line over an expanded row may be.',
    values: HEADER_WIDTHS,
    parse: parseHeaderWidth,
    describe(width) {
      const shown = typeof width === 'number' ? width : `"${width}"`;
      return `Expanded header width is ${shown}.`;
    },
  }),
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
