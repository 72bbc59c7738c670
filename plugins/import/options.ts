import { parseArgs } from 'node:util';
import type { Shell, SubcommandFlag, SubcommandFlags } from 'tusq';

export type Options = {
  dryRun: boolean;
  dates?: string;
  decimal?: string;
  encoding?: string;
  format?: string;
  sheet?: string;
  key?: string;
  delimiter?: string;
  header?: string;
  noHeader: boolean;
  footer?: string;
  null: string[];
  text: string[];
  ignore: string[];
};

/** Both forms of the command take the same flags, so that a message can name the one that helps. */
export const FLAGS: SubcommandFlags<Options> & Record<string, SubcommandFlag> = {
  dryRun: { summary: 'Show the table and its first rows, and change nothing.' },
  dates: { summary: 'The order of day, month and year in 01/02/03.', value: 'ORDER', values: ['dmy', 'mdy', 'ymd'] },
  decimal: { summary: 'The mark before the decimals.', value: 'MARK', values: ['point', 'comma'] },
  encoding: { summary: 'The encoding, such as windows-1251 or shift_jis.', value: 'NAME' },
  format: { summary: 'What kind of file it is.', value: 'KIND', values: ['csv', 'tsv', 'json', 'jsonl'] },
  sheet: { summary: 'The sheet of a workbook, by its name or number.', value: 'SHEET' },
  key: { summary: 'The key of a JSON object that holds the array of rows.', value: 'KEY' },
  delimiter: { summary: 'The character between fields, or "tab".', value: 'CHARACTER' },
  header: { summary: 'The line that holds the column names.', value: 'LINE' },
  noHeader: { summary: 'Take the first row for data, and the columns in order.' },
  footer: { summary: 'Leave out this many rows at the end.', value: 'ROWS' },
  null: { summary: 'Read this text as null.', value: 'TEXT', many: true },
  text: { summary: 'Take this column as it is written.', value: 'COLUMN', many: true },
  ignore: { summary: 'Leave this column out.', value: 'COLUMN', many: true },
};

const spelled = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** What Tab offers. */
export const FLAG_WORDS = Object.entries(FLAGS).flatMap(
  ([key, { values }]) => values?.map((value) => `--${spelled(key)}=${value}`) ?? [`--${spelled(key)}`],
);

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
  const options: Record<string, string | string[] | boolean | undefined> = Object.fromEntries(
    flags.map(([key, { value, many }]) => [key, many ? [] : value ? undefined : false]),
  );
  for (const { name, rawName, value } of tokens.filter((token) => token.kind === 'option')) {
    const [key, flag] =
      flags.find(([key]) => spelled(key) === name) ??
      fail(`\\import: unknown option ${rawName}`, {
        hint: `The options are ${flags.map(([key]) => `--${spelled(key)}`).join(', ')}.`,
      });
    if (!flag.value !== (value === undefined)) fail(`\\import: ${rawName} takes ${flag.value ? 'a' : 'no'} value`);
    if (flag.values && !flag.values.includes(value!)) fail(`\\import: ${rawName} is one of ${flag.values.join(', ')}`);
    options[key] = flag.many ? [...(options[key] as string[]), value!] : (value ?? true);
  }
  const names = tokens.flatMap((token) => (token.kind === 'positional' ? [token.value] : []));
  return { names, options: options as Options };
}

/** Refuses the values that the declarations cannot. */
export function checkOptions({ header, noHeader, footer, delimiter }: Options, fail: Shell['fail']): void {
  if (header !== undefined && !/^[1-9]\d*$/.test(header)) fail('--header takes a line number');
  if (header !== undefined && noHeader) fail('--header and --no-header exclude each other');
  if (footer !== undefined && !/^\d+$/.test(footer)) fail('--footer takes a number of rows');
  if (delimiter !== undefined && !/^(tab|\\t|[^"\r\n])$/.test(delimiter))
    fail('--delimiter takes one character other than a double quote, or "tab"');
}
