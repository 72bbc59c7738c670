import type { PrintOptions, PrintSettingDeclaration } from 'tusq';
import { parseBoolean } from 'tusq/kit';
import { LINE_WEIGHTS, parseLineWeight } from './parse.ts';

// The kinds of option that `\pset` has several of.

/** One option of `\pset`, less its name. */
export type Setting = Omit<PrintSettingDeclaration, 'name'>;

type SeparatorKey = 'fieldSeparator' | 'recordSeparator';

interface ValueSetting<Key extends keyof PrintOptions> extends Pick<Setting, 'summary' | 'values'> {
  readonly parse: (typed: string, formats: readonly string[]) => PrintOptions[Key];
  /** The sentence that reports the value. */
  readonly describe: (value: PrintOptions[Key]) => string;
  /** The value as bare `\pset` lists it, if that is not plain. */
  readonly list?: (value: PrintOptions[Key]) => string | undefined;
}

export const onOff = (flag: boolean): string => (flag ? 'on' : 'off');
export const quoted = (text: string): string => `'${text.replaceAll('\n', '\\n').replaceAll("'", "\\'")}'`;

/** A setting that, given no value, stays as it is. */
export function valueSetting<Key extends keyof PrintOptions>(key: Key, setting: ValueSetting<Key>): Setting {
  const { summary, values, parse, describe, list = String } = setting;
  return {
    summary,
    values,
    change: ({ value, formats }) => (value === undefined ? {} : { [key]: parse(value, formats) }),
    describe: (options) => describe(options[key]),
    list: (options) => list(options[key]),
  };
}

/** A Boolean that, given no value, is switched over. */
export function toggle(key: 'footer' | 'numericLocale' | 'tuplesOnly', subject: string, summary: string): Setting {
  return {
    summary,
    values: ['on', 'off'],
    change({ value, options, typed }) {
      const isOn = value === undefined ? !options[key] : parseBoolean(value, typed);
      return { [key]: isOn };
    },
    describe: (options) => `${subject} is ${onOff(options[key])}.`,
    list: (options) => onOff(options[key]),
  };
}

/** A text that, given no value, is unset. */
export function optionalText(
  key: 'title' | 'tableAttributes',
  whenSet: string,
  whenUnset: string,
  summary: string,
): Setting {
  return {
    summary,
    change: ({ value }) => ({ [key]: value }),
    describe: ({ [key]: text }) => (text === undefined ? whenUnset : `${whenSet} "${text}".`),
    list: ({ [key]: text }) => (text === undefined ? '' : quoted(text)),
  };
}

export function separator(key: SeparatorKey, subject: string, summary: string): Setting {
  return valueSetting(key, {
    summary,
    parse: String,
    describe(text) {
      if (text === '\0') return `${subject} separator is zero byte.`;
      if (text === '\n' && key === 'recordSeparator') return `${subject} separator is <newline>.`;
      return `${subject} separator is "${text}".`;
    },
    list: (text) => quoted(text === '\0' ? '' : text),
  });
}

export function zeroSeparator(key: SeparatorKey, subject: string, summary: string): Setting {
  return {
    ...separator(key, subject, summary),
    change: () => ({ [key]: '\0' }),
    list: (options) => onOff(options[key] === '\0'),
  };
}

/** psql 18 lacks it, so there it is listed only once it has been set. */
export function booleanText(key: 'displayTrue' | 'displayFalse', truth: 'true' | 'false'): Setting {
  const usual = truth.charAt(0);
  const setting = valueSetting(key, {
    summary: `The text that stands for ${truth}.`,
    parse: String,
    describe: (text) => `Boolean ${truth} display is "${text ?? usual}".`,
  });
  return {
    ...setting,
    list(options, psqlVersion = 18) {
      const isListed = psqlVersion >= 19 || options[key] !== undefined;
      return isListed ? quoted(options[key] ?? usual) : undefined;
    },
  };
}

export function lineWeight(key: 'unicodeBorder' | 'unicodeColumn' | 'unicodeHeader', part: string): Setting {
  return valueSetting(key, {
    summary: `The weight of ${part} lines in the unicode line style.`,
    values: LINE_WEIGHTS,
    parse: (value) => parseLineWeight(value, part),
    describe: (weight) => `Unicode ${part} line style is "${weight}".`,
  });
}
