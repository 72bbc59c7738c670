import {
  byName,
  byQualifiedName,
  byType,
  roleName,
  typeName,
  verboseOnly,
  when,
  type Listing,
  type PatternMatcher,
} from 'tusq/kit';
import { comment, labelled, withSchema, yesNo } from '../sql.ts';

const method = { complete: 'access-method', match: byName('am.amname') } as const;
const family = { complete: 'operator-family', match: byQualifiedName({ name: 'f.opfname' }) } as const;

/** Leaves everything in when there is no pattern, even what is off the search path. */
function ifGiven(matcher: PatternMatcher): PatternMatcher {
  return (pattern, context) => (pattern === undefined ? 'true' : matcher(pattern, context));
}

const byInputType = byType('c.opcintype');

const byInputTypeOfAnyClass: PatternMatcher = (pattern, context) =>
  `exists (select from pg_opclass c where c.opcfamily = f.oid and ${byInputType(pattern, context)})`;

const FAMILIES = `${withSchema('pg_opfamily f', 'f.opfnamespace')} join pg_am am on am.oid = f.opfmethod`;

/** A name as SQL needs it: with its schema, if that is not on the search path. */
const nameInSql = (visible: string, namespace: string, name: string): string =>
  `case when ${visible} then quote_ident(${name}) else format('%s.%I', ${namespace}::regnamespace, ${name}) end`;

const FAMILY_NAME = nameInSql('pg_opfamily_is_visible(f.oid)', 'f.opfnamespace', 'f.opfname');

/** Members for one type come before those that compare two. */
const memberOrder = (left: string, right: string, number: string): string =>
  `"AM", "Operator family", ${left} <> ${right}, ${typeName(left)}, ${typeName(right)}, ${number}`;

const methods: Listing = {
  name: 'dA',
  suffixes: 'x+',
  firstSuffixes: 'x+',
  summary: 'List access methods.',
  title: 'List of access methods',
  columns: {
    Name: 'am.amname',
    Type: labelled('am.amtype', { i: 'Index', t: 'Table' }),
    Handler: verboseOnly('am.amhandler'),
    Description: verboseOnly(comment('am')),
  },
  from: 'pg_am am',
  patterns: { pattern: method },
  orderBy: '"Name"',
};

const classes: Listing = {
  name: 'dAc',
  suffixes: 'x+',
  summary: 'List operator classes.',
  title: 'List of operator classes',
  columns: {
    AM: 'am.amname',
    'Input type': typeName('c.opcintype'),
    'Storage type': `case when c.opckeytype <> 0 and c.opckeytype <> c.opcintype then ${typeName('c.opckeytype')} end`,
    'Operator class': nameInSql('pg_opclass_is_visible(c.oid)', 'c.opcnamespace', 'c.opcname'),
    'Default?': yesNo('c.opcdefault'),
    'Operator family': verboseOnly(FAMILY_NAME),
    Owner: verboseOnly(roleName('c.opcowner')),
  },
  from: `${FAMILIES} join pg_opclass c on c.opcfamily = f.oid`,
  patterns: { method, type: { complete: 'type', match: ifGiven(byInputType) } },
  orderBy: '"AM", "Input type", "Operator class"',
};

const families: Listing = {
  name: 'dAf',
  suffixes: 'x+',
  summary: 'List operator families.',
  title: 'List of operator families',
  columns: {
    AM: 'am.amname',
    'Operator family': FAMILY_NAME,
    'Applicable types': `(select string_agg(${typeName('opcintype')}, ', ') from pg_opclass where opcfamily = f.oid)`,
    Owner: verboseOnly(roleName('f.opfowner')),
  },
  from: FAMILIES,
  patterns: { method, type: { complete: 'type', match: ifGiven(byInputTypeOfAnyClass) } },
  orderBy: '"AM", "Operator family"',
};

const operators: Listing = {
  name: 'dAo',
  suffixes: 'x+',
  summary: 'List the operators of operator families.',
  title: 'List of operators of operator families',
  columns: {
    AM: 'am.amname',
    'Operator family': FAMILY_NAME,
    Operator: 'm.amopopr::regoperator',
    Strategy: 'm.amopstrategy',
    Purpose: labelled('m.amoppurpose', { o: 'ordering', s: 'search' }),
    'Sort opfamily': verboseOnly('(select opfname from pg_opfamily where oid = m.amopsortfamily)'),
    'Leakproof?': verboseOnly(
      yesNo('(select p.proleakproof from pg_operator o join pg_proc p on p.oid = o.oprcode where o.oid = m.amopopr)'),
    ),
  },
  from: `${FAMILIES} join pg_amop m on m.amopfamily = f.oid`,
  patterns: { method, family },
  orderBy: memberOrder('m.amoplefttype', 'm.amoprighttype', 'm.amopstrategy'),
};

const supportFunctions: Listing = {
  name: 'dAp',
  suffixes: 'x+',
  summary: 'List the support functions of operator families.',
  title: 'List of support functions of operator families',
  columns: {
    AM: 'am.amname',
    'Operator family': FAMILY_NAME,
    'Registered left type': typeName('m.amproclefttype'),
    'Registered right type': typeName('m.amprocrighttype'),
    Number: 'm.amprocnum',
    Function: when(({ verbose }) => verbose, 'p.oid::regprocedure', 'p.proname'),
  },
  from: `${FAMILIES} join pg_amproc m on m.amprocfamily = f.oid join pg_proc p on p.oid = m.amproc`,
  patterns: { method, family },
  orderBy: memberOrder('m.amproclefttype', 'm.amprocrighttype', 'm.amprocnum'),
};

export const accessMethodListings = [methods, classes, families, operators, supportFunctions];
