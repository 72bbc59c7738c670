import type { Pattern } from 'tusq/grammar';
import { isGroup, isName, isWord, type Item } from '../sql/items.ts';

const isConstant = (item: Item): boolean => item.kind === 'constant' || item.kind === 'variable';
const isWordOrConstant = (item: Item): boolean => item.kind === 'name' || isConstant(item);

/** The slots that take something other than a name. */
const FORMS: Readonly<Record<string, (item: Item) => boolean>> = {
  'path-part': (item) => item.kind !== 'group' && item.word !== 'with',
  operator: (item) => item.kind === 'operator',
  sign: (item) => item.kind === 'operator' && item.text !== '*',
  constant: isConstant,
  string: isConstant,
  integer: isConstant,
  'index-column': isConstant,
  file: isConstant,
  'enum-label': isConstant,
  word: isWordOrConstant,
  encoding: isWordOrConstant,
  'extension-version': isWordOrConstant,
  'parameter-value': isWordOrConstant,
  'setting-value': isWordOrConstant,
  'time-zone': isWordOrConstant,
};

/** Whether an item can fill a slot of that kind. */
export function fits(item: Item, kind: string): boolean {
  const form = FORMS[kind];
  if (form) return form(item);
  // IF is not reserved, but where a name could stand it starts IF EXISTS.
  return item.kind === 'variable' || (isName(item) && item.word !== 'if');
}

const isQuery = (pattern: Pattern): boolean =>
  pattern.type === 'unoffered' ? isQuery(pattern.inner) : pattern.type === 'rule' && pattern.name === 'query';

/** Whether closed brackets could hold the pattern. Only queries are told apart, or UNION would follow EXPLAIN's options. */
export function couldHold({ children: [first] }: Item, pattern: Pattern): boolean {
  if (!isQuery(pattern) || !first) return true;
  return isWord(first, 'select', 'with', 'values', 'table') || isGroup(first) || first.kind === 'variable';
}
