import { byName, privilegeList, roleName, type Listing } from 'tusq/kit';
import { joined, labelled, oneOf, policyRoles, USER_SCHEMA } from '../sql.ts';
import { KIND_NAMES, relationPattern, RELATIONS } from '../relation/relation.ts';

const COLUMN_PRIVILEGES = `select concat(attname, ':\n  ', array_to_string(attacl, '\n  ')) from pg_attribute
  where attrelid = c.oid and not attisdropped and attacl is not null`;

const POLICIES = `select concat(
    p.polname,
    case when not p.polpermissive then ' (RESTRICTIVE)' end,
    case when p.polcmd <> '*' then concat(' (', p.polcmd, ')') end,
    ':',
    '\n  (u): ' || pg_get_expr(p.polqual, p.polrelid),
    '\n  (c): ' || pg_get_expr(p.polwithcheck, p.polrelid),
    '\n  to: ' || ${policyRoles('p', ', ')})
  from pg_policy p where p.polrelid = c.oid`;

const relationPrivileges: Listing = {
  name: 'dp',
  suffixes: 'Sx',
  summary: 'List the privileges and policies of tables, views and sequences.',
  title: 'Access privileges',
  columns: {
    Schema: 'n.nspname',
    Name: 'c.relname',
    Type: labelled('c.relkind', KIND_NAMES),
    'Access privileges': privilegeList('c.relacl'),
    'Column privileges': joined(COLUMN_PRIVILEGES, '\n'),
    Policies: joined(POLICIES, '\n'),
  },
  ...RELATIONS,
  patterns: relationPattern('selectable'),
  where: oneOf('c.relkind', 'rvmSfp'),
  userObjects: USER_SCHEMA,
};

// Not an alias: taking any letters after `z` would hide every mistyped command that starts with one.
const z: Listing = { ...relationPrivileges, name: 'z', anySuffix: false, summary: 'The same as \\dp.' };

const defaultPrivileges: Listing = {
  name: 'ddp',
  suffixes: 'x',
  summary: 'List default privileges, by role or schema.',
  title: 'Default access privileges',
  columns: {
    Owner: roleName('d.defaclrole'),
    Schema: 'n.nspname',
    Type: labelled('d.defaclobjtype', {
      r: 'table',
      S: 'sequence',
      f: 'function',
      T: 'type',
      n: 'schema',
      L: 'large object',
    }),
    'Access privileges': privilegeList('d.defaclacl'),
  },
  from: 'pg_default_acl d left join pg_namespace n on n.oid = d.defaclnamespace',
  patterns: { pattern: { complete: 'role', match: byName(['n.nspname', roleName('d.defaclrole')], { maxParts: 3 }) } },
  orderBy: '"Owner", "Schema", "Type"',
};

export const privilegeListings = [relationPrivileges, z, defaultPrivileges];
