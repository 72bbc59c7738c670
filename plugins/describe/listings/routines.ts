import {
  comment,
  labelled,
  owner,
  plus,
  privileges,
  typeName,
  USER_SCHEMA,
  withSchema,
  yesNo,
} from '../engine/expressions.ts';
import type { Listing } from '../engine/listing.ts';
import { allOf, anyOf, byQualifiedName, byType, withTypeSpellings, type Matcher } from '../engine/matchers.ts';
import type { Request } from '../engine/request.ts';

const ROUTINES = {
  from: withSchema('pg_proc p', 'p.pronamespace'),
  userObjects: USER_SCHEMA,
  orderBy: '"Schema", "Name", "Argument data types"',
};

const routineName = {
  complete: 'function',
  match: byQualifiedName({ name: 'p.proname', visible: 'pg_function_is_visible(p.oid)' }),
};

/** A dash asks that there be no such argument. */
const byArgumentType =
  (type: string): Matcher =>
  (pattern, search) =>
    pattern === '-' ? `coalesce(${type}, 0) = 0` : withTypeSpellings(byType(type))(pattern, search);

const aggregates: Listing = {
  name: 'da',
  suffixes: 'Sx',
  summary: 'List aggregate functions.',
  title: 'List of aggregate functions',
  columns: {
    Schema: 'n.nspname',
    Name: 'p.proname',
    'Result data type': typeName('p.prorettype'),
    'Argument data types': `case when p.pronargs = 0 then '*' else pg_get_function_arguments(p.oid) end`,
    Description: comment('p'),
  },
  ...ROUTINES,
  where: `p.prokind = 'a'`,
  patterns: { pattern: { ...routineName, complete: 'aggregate' } },
};

/** A normal function (`n`) is one that is none of these. */
const SPECIAL_KINDS = [
  { letter: 'a', test: `p.prokind = 'a'` },
  { letter: 'w', test: `p.prokind = 'w'` },
  { letter: 'p', test: `p.prokind = 'p'` },
  { letter: 't', test: `p.prorettype = 'pg_catalog.trigger'::regtype` },
];

function kindsAskedFor({ suffix }: Request): string {
  const asked = SPECIAL_KINDS.filter(({ letter }) => suffix.includes(letter));
  if (!suffix.includes('n')) return anyOf(asked.map(({ test }) => test)) || 'true';
  return allOf(SPECIAL_KINDS.filter((kind) => !asked.includes(kind)).map(({ test }) => `not ${test}`));
}

const FUNCTION_LETTERS = 'anptwSx+';

const functions: Listing = {
  name: 'df',
  suffixes: FUNCTION_LETTERS,
  firstSuffixes: FUNCTION_LETTERS,
  summary: 'List functions, or only aggregate (a), normal (n), trigger (t) and window (w) ones, or procedures (p).',
  title: 'List of functions',
  columns: {
    Schema: 'n.nspname',
    Name: 'p.proname',
    'Result data type': 'pg_get_function_result(p.oid)',
    'Argument data types': 'pg_get_function_arguments(p.oid)',
    Type: labelled('p.prokind', { a: 'agg', w: 'window', p: 'proc', f: 'func' }),
    Volatility: plus(labelled('p.provolatile', { i: 'immutable', s: 'stable', v: 'volatile' })),
    Parallel: plus(labelled('p.proparallel', { r: 'restricted', s: 'safe', u: 'unsafe' })),
    Owner: plus(owner('p.proowner')),
    Security: plus(`case when p.prosecdef then 'definer' else 'invoker' end`),
    'Leakproof?': plus(yesNo('p.proleakproof')),
    'Access privileges': plus(privileges('p.proacl')),
    Language: plus('l.lanname'),
    'Internal name': plus(`case when l.lanname = any('{internal,c}') then p.prosrc end`),
    Description: plus(comment('p')),
  },
  ...ROUTINES,
  from: `${ROUTINES.from} join pg_language l on l.oid = p.prolang`,
  where: kindsAskedFor,
  patterns: {
    pattern: routineName,
    types: { complete: 'type', matchEach: (position) => byArgumentType(`p.proargtypes[${position}]`) },
  },
  instead: {
    when: ({ suffix }) => [...suffix].some((letter) => !FUNCTION_LETTERS.includes(letter)),
    run: ({ shell }) => shell.output.error(`\\df only takes [${FUNCTION_LETTERS}] as options`),
  },
};

/** One type is that of a prefix operator's operand. Types after the second are passed over. */
function byOperandType(position: number, count: number): Matcher {
  if (count === 1) return (pattern, search) => allOf(['o.oprleft = 0', byArgumentType('o.oprright')(pattern, search)]);
  const operand = ['o.oprleft', 'o.oprright'][position];
  return operand ? byArgumentType(operand) : () => 'true';
}

const operators: Listing = {
  name: 'do',
  suffixes: 'Sx+',
  summary: 'List operators.',
  title: 'List of operators',
  columns: {
    Schema: 'n.nspname',
    Name: 'o.oprname',
    'Left arg type': `case when o.oprleft <> 0 then ${typeName('o.oprleft')} end`,
    'Right arg type': typeName('o.oprright'),
    'Result type': typeName('o.oprresult'),
    Function: plus('o.oprcode'),
    'Leakproof?': plus(yesNo('p.proleakproof')),
    Description: `coalesce(${comment('o')}, ${comment('p')})`,
  },
  from: `${withSchema('pg_operator o', 'o.oprnamespace')} left join pg_proc p on p.oid = o.oprcode`,
  userObjects: USER_SCHEMA,
  patterns: {
    pattern: {
      complete: 'operator',
      match: byQualifiedName({ name: 'o.oprname', visible: 'pg_operator_is_visible(o.oid)', wildcardsOnly: true }),
    },
    types: { complete: 'type', matchEach: byOperandType },
  },
  orderBy: '"Schema", "Name", "Left arg type", "Right arg type"',
};

export const routineListings = [aggregates, functions, operators];
