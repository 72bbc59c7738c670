import { parseArgs } from 'node:util';
import type { Shell, SubcommandFlag, SubcommandFlags } from 'tusq';

export type Options = {
  into?: string;
  dryRun: boolean;
  exact: boolean;
  dates?: string;
  decimal?: string;
  encoding?: string;
  format?: string;
  sheet?: string;
  key?: string;
  delimiter?: string;
  quotes?: string;
  comment?: string;
  skip?: string;
  header?: string;
  noHeader: boolean;
  rowNames: boolean;
  ragged: boolean;
  footer?: string;
  null: string[];
  text: string[];
  ignore: string[];
  type: string[];
  rename: string[];
  onConflict?: string;
  conflictKey?: string;
  replace: boolean;
  rejects?: string;
  maxRejects?: string;
};

export const DEFAULT_MAX_REJECTS = 1000;

/** Both forms of the command take the same flags, so that a message can name the one that helps. */
export const FLAGS: SubcommandFlags<Options> & Record<string, SubcommandFlag> = {
  into: { summary: 'The table for all the files, so that every argument is a file.', value: 'TABLE' },
  dryRun: { summary: 'Show the table and its first rows, and change nothing.' },
  exact: { summary: 'Guess nothing and drop nothing, as for a file that tusq export wrote.' },
  dates: { summary: 'The order of day, month and year in 01/02/03.', value: 'ORDER', values: ['dmy', 'mdy', 'ymd'] },
  decimal: { summary: 'The mark before the decimals.', value: 'MARK', values: ['point', 'comma'] },
  encoding: { summary: 'The encoding, such as windows-1251 or shift_jis.', value: 'NAME' },
  format: {
    summary: 'What kind of file it is.',
    value: 'KIND',
    values: ['csv', 'tsv', 'copy', 'json', 'jsonl', 'parquet', 'xlsx'],
  },
  sheet: { summary: 'The sheet of a workbook, by its name or number.', value: 'SHEET' },
  key: { summary: 'The key of a JSON object that holds the array of rows.', value: 'KEY' },
  delimiter: { summary: 'The character between fields, or "tab", "blanks" or "none".', value: 'CHARACTER' },
  quotes: {
    summary: 'How a quote is written inside quotes.',
    value: 'STYLE',
    values: ['doubled', 'backslash', 'none'],
  },
  comment: { summary: 'Leave out the lines that start with this.', value: 'TEXT' },
  skip: { summary: 'Leave out this many lines at the start.', value: 'LINES' },
  header: { summary: 'The line that holds the column names.', value: 'LINE' },
  noHeader: { summary: 'Take the first row for data, and the columns in order.' },
  rowNames: { summary: 'The first column has no heading, as R writes it.' },
  ragged: { summary: 'Let rows have fewer or more fields than the header.' },
  footer: { summary: 'Leave out this many rows at the end.', value: 'ROWS' },
  null: { summary: 'Read this text as null.', value: 'TEXT', many: true },
  text: { summary: 'Take this column as it is written.', value: 'COLUMN', many: true },
  ignore: { summary: 'Leave this column out.', value: 'COLUMN', many: true },
  type: { summary: 'Give this type to a column of a new table.', value: 'COLUMN=TYPE', many: true },
  rename: { summary: 'Load a column under another name.', value: 'OLD=NEW', many: true },
  onConflict: {
    summary: 'What to do with a row whose key the table has.',
    value: 'ACTION',
    values: ['update', 'skip'],
  },
  conflictKey: { summary: 'The unique key for --on-conflict, by its name or columns.', value: 'KEY' },
  replace: { summary: "Delete the table's rows first, in the same transaction." },
  rejects: { summary: 'Load the good rows, and write the bad ones to this file.', value: 'FILE' },
  maxRejects: { summary: `Load nothing if more rows are bad. The default is ${DEFAULT_MAX_REJECTS}.`, value: 'ROWS' },
};

const spelled = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** What Tab offers. */
export const FLAG_WORDS = Object.entries(FLAGS).flatMap(
  ([key, { values }]) => values?.map((value) => `--${spelled(key)}=${value}`) ?? [`--${spelled(key)}`],
);

type OptionValue = string | string[] | boolean | undefined;

function valueWhenAbsent({ value, many }: SubcommandFlag): OptionValue {
  if (many) return [];
  return value ? undefined : false;
}

/** Reads the arguments of `\import`. */
export function parseWords(words: string[], fail: Shell['fail']): { names: string[]; options: Options } {
  const flags = Object.entries(FLAGS);
  const { tokens } = parseArgs({
    args: words,
    options: Object.fromEntries(
      flags.map(([key, { value }]) => [spelled(key), { type: value ? 'string' : 'boolean' }]),
    ),
    strict: false,
    tokens: true,
  });

  const options: Record<string, OptionValue> = {};
  for (const [key, flag] of flags) options[key] = valueWhenAbsent(flag);

  for (const { name, rawName, value } of tokens.filter((token) => token.kind === 'option')) {
    const found = flags.find(([key]) => spelled(key) === name);
    if (!found) {
      const known = flags.map(([key]) => `--${spelled(key)}`);
      return fail(`\\import: unknown option ${rawName}`, { hint: `The options are ${known.join(', ')}.` });
    }

    const [key, flag] = found;
    if (flag.value && value === undefined) fail(`\\import: ${rawName} takes a value`);
    if (!flag.value && value !== undefined) fail(`\\import: ${rawName} takes no value`);
    if (flag.values && !flag.values.includes(value!)) fail(`\\import: ${rawName} is one of ${flag.values.join(', ')}`);
    options[key] = flag.many ? [...(options[key] as string[]), value!] : (value ?? true);
  }

  const names = tokens.flatMap((token) => (token.kind === 'positional' ? [token.value] : []));
  return { names, options: options as Options };
}

/** Splits `NAME=VALUE` at the last sign, since a heading may hold one. */
export function splitPair(pair: string): [name: string, value: string] {
  const at = pair.lastIndexOf('=');
  return [pair.slice(0, at), pair.slice(at + 1)];
}

/** Refuses the values that the declarations cannot. */
export function checkOptions(options: Options, fail: Shell['fail']): void {
  checkLayoutOptions(options, fail);
  const { type, rename, onConflict, conflictKey, replace, rejects, maxRejects } = options;
  const isPair = (text: string): boolean => /.=[^=]+$/s.test(text);
  if (!type.every(isPair)) fail('--type takes COLUMN=TYPE');
  if (!rename.every(isPair)) fail('--rename takes OLD=NEW');
  if (conflictKey !== undefined && onConflict === undefined) fail('--conflict-key needs --on-conflict');
  if (rejects === '' || rejects === '-') fail('--rejects takes the name of a file');
  if (maxRejects !== undefined && rejects === undefined) fail('--max-rejects needs --rejects');
  if (maxRejects !== undefined && !/^\d+$/.test(maxRejects)) fail('--max-rejects takes a number of rows');
  if (replace && onConflict !== undefined) fail('--replace and --on-conflict exclude each other');
}

function checkLayoutOptions(options: Options, fail: Shell['fail']): void {
  const { header, noHeader, skip, footer, delimiter, comment } = options;
  if (skip !== undefined && !/^\d+$/.test(skip)) fail('--skip takes a number of lines');
  if (Number(skip) < Number(header)) fail('with --header, --skip must reach past the header');
  if (comment === '') fail('--comment takes the text that comments start with');
  if (header !== undefined && !/^[1-9]\d*$/.test(header)) fail('--header takes a line number');
  if (header !== undefined && noHeader) fail('--header and --no-header exclude each other');
  if (footer !== undefined && !/^\d+$/.test(footer)) fail('--footer takes a number of rows');
  if (delimiter !== undefined && !/^(tab|blanks|none|\\t|[^"\r\n])$/.test(delimiter))
    fail('--delimiter takes one character other than a double quote, or "tab", "blanks" or "none"');
}
