import type { Token } from 'tusq';
import { keywordOf, nestTokens, splitAt, statementsOf, type NestedToken } from 'tusq/kit';
import { Reader, toSql } from './words.ts';

/** One thing that a statement would destroy. Names are as they were typed. */
export type Danger =
  | { readonly action: 'update' | 'delete'; readonly table: string; readonly only: boolean }
  | { readonly action: 'truncate'; readonly table: string; readonly only: boolean; readonly cascade: boolean }
  | { readonly action: 'drop-column'; readonly table: string; readonly column: string }
  /** `kind` is empty where it is not one of `KINDS`, and is then the start of `name`. */
  | { readonly action: 'drop'; readonly kind: string; readonly name: string; readonly cascade: boolean };

/** The kinds of object about which there is more to say than their name. */
const KINDS = ['table', 'foreign table', 'materialized view', 'view', 'schema', 'database', 'owned by'];
const STATEMENT_STARTS = ['select', 'insert', 'update', 'delete', 'merge', 'values', 'table'];
const ANALYZE_IS_ON = /^"?analy[sz]e"?(?! '?(false|off|0)\b)/i;

/** After a dot or AS, any keyword is a mere name. */
const isClause = (items: readonly NestedToken[], index: number, keyword: string): boolean =>
  keywordOf(items[index]) === keyword && !['.', 'as'].includes(keywordOf(items[index - 1]));

function tableIn(reader: Reader): { table: string; only: boolean } {
  const only = reader.accept('only');
  // ONLY may have the name in parentheses.
  const table = reader.name().replace(/^\((.*)\)$/s, '$1');
  return { only, table };
}

/** Splits `a, b CASCADE` into its names and its last word. */
function splitNameList(items: NestedToken[]): { list: NestedToken[][]; cascade: boolean } {
  const last = items.length > 1 ? keywordOf(items.at(-1)) : '';
  const hasBehaviour = last === 'cascade' || last === 'restrict';
  const names = hasBehaviour ? items.slice(0, -1) : items;
  return { list: splitAt(',', names), cascade: last === 'cascade' };
}

function drops(reader: Reader): Danger[] {
  const kind = KINDS.find((phrase) => reader.accept(phrase)) ?? '';
  reader.accept('if exists');
  const { list, cascade } = splitNameList(reader.rest);
  const names = kind === '' ? [list.map(toSql).join(', ')] : list.map((items) => new Reader(items).name());
  return names.map((name) => ({ action: 'drop', kind, name, cascade }));
}

function truncations(reader: Reader): Danger[] {
  reader.accept('table');
  const { list, cascade } = splitNameList(reader.rest);
  return list.map((items) => ({ action: 'truncate', ...tableIn(new Reader(items)), cascade }));
}

function droppedColumns(reader: Reader): Danger[] {
  reader.accept('if exists');
  const { table } = tableIn(reader);
  reader.accept('*');
  return splitAt(',', reader.rest).flatMap((items): Danger[] => {
    const action = new Reader(items);
    if (!action.accept('drop') || action.accept('constraint')) return [];
    action.accept('column');
    action.accept('if exists');
    return [{ action: 'drop-column', table, column: action.name() }];
  });
}

/** EXPLAIN runs its statement only with ANALYZE. */
function explained(items: readonly NestedToken[]): Danger[] {
  const [, options, ...rest] = items;
  if (!Array.isArray(options)) {
    if (!/^analy[sz]e$/.test(keywordOf(options))) return [];
    const isVerbose = keywordOf(rest[0]) === 'verbose';
    return dangersIn(isVerbose ? rest.slice(1) : rest);
  }
  const runs = splitAt(',', options).some((option) => ANALYZE_IS_ON.test(toSql(option)));
  return runs ? dangersIn(rest) : [];
}

/** The statement after a WITH list. Before it, such a keyword can only name a query. */
function afterWith(items: readonly NestedToken[]): NestedToken[] {
  const start = items.findIndex(
    (item, index) =>
      STATEMENT_STARTS.includes(keywordOf(item)) && !['with', 'recursive', ','].includes(keywordOf(items[index - 1])),
  );
  return start < 0 ? [] : items.slice(start);
}

const inBrackets = (items: readonly NestedToken[]): Danger[] =>
  items.filter((item) => Array.isArray(item)).flatMap(dangersIn);

/** The queries of a WITH list, wherever that begins. */
function inWithList(items: readonly NestedToken[]): Danger[] {
  const queries = items.filter((_, index) => ['as', 'materialized'].includes(keywordOf(items[index - 1])));
  return inBrackets(queries);
}

function dangersIn(items: readonly NestedToken[]): Danger[] {
  const reader = new Reader(items);
  const unfiltered = (action: 'update' | 'delete'): Danger[] => {
    const hasWhere = items.some((_, index) => isClause(items, index, 'where'));
    return hasWhere ? [] : [{ action, ...tableIn(reader) }];
  };

  if (reader.accept('drop')) return drops(reader);
  if (reader.accept('truncate')) return truncations(reader);
  if (reader.accept('alter table')) return droppedColumns(reader);
  if (reader.accept('delete from')) return unfiltered('delete');
  if (reader.accept('update')) return items.some((item) => keywordOf(item) === 'set') ? unfiltered('update') : [];
  if (reader.accept('explain')) return explained(items);
  if (reader.accept('with')) return [...inWithList(items), ...dangersIn(afterWith(items))];
  if (reader.accept('copy') || Array.isArray(items[0])) return inBrackets(items.slice(0, 2));
  const fillsTable = keywordOf(items[0]) === 'create' && items.slice(1, 4).some((item) => keywordOf(item) === 'table');
  return fillsTable ? inWithList(items) : [];
}

export function findDangers(tokens: Iterable<Token>): Danger[] {
  return statementsOf(nestTokens(tokens)).flatMap(dangersIn);
}
