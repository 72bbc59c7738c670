import { byName, since, verboseOnly, type Listing } from 'tusq/kit';

/** SQL for a list of the words whose conditions hold. */
function wordsFor(conditions: Readonly<Record<string, string>>): string {
  const words = Object.entries(conditions).map(([word, condition]) => `case when ${condition} then '${word}' end`);
  return `concat_ws(', ', ${words.join(', ')})`;
}

const ABILITIES = wordsFor({
  Superuser: 'r.rolsuper',
  'No inheritance': 'not r.rolinherit',
  'Create role': 'r.rolcreaterole',
  'Create DB': 'r.rolcreatedb',
  'Cannot login': 'not r.rolcanlogin',
  Replication: 'r.rolreplication',
  'Bypass RLS': 'r.rolbypassrls',
});

const CONNECTION_LIMIT = `case when r.rolconnlimit = 0 then 'No connections'
  when r.rolconnlimit = 1 then '1 connection'
  when r.rolconnlimit > 1 then concat(r.rolconnlimit, ' connections') end`;

const EXPIRY = `'Password valid until ' || r.rolvaliduntil::text`;

const role = { complete: 'role', match: byName('r.rolname') } as const;
const USER_ROLE = `r.rolname !~ '^pg_'`;

const roles: Listing = {
  name: 'du',
  aliases: ['dg'],
  suffixes: 'Sx+',
  summary: 'List roles.',
  title: 'List of roles',
  columns: {
    'Role name': 'r.rolname',
    Attributes: `ltrim(concat_ws('\n', ${ABILITIES}, ${CONNECTION_LIMIT}, ${EXPIRY}), '\n')`,
    Description: verboseOnly(`coalesce(shobj_description(r.oid, 'pg_authid'), '')`),
  },
  from: 'pg_roles r',
  userObjects: USER_ROLE,
  patterns: { pattern: role },
  orderBy: 'r.rolname',
  footers: () => Promise.resolve([]),
};

const grants: Listing = {
  name: 'drg',
  suffixes: 'Sx',
  summary: 'List the roles that roles are members of.',
  title: 'List of role grants',
  columns: {
    'Role name': 'r.rolname',
    'Member of': '(select rolname from pg_roles where oid = m.roleid)',
    Options: since(
      16,
      wordsFor({ ADMIN: 'm.admin_option', INHERIT: 'm.inherit_option', SET: 'm.set_option' }),
      wordsFor({ ADMIN: 'm.admin_option', INHERIT: 'r.rolinherit', SET: 'true' }),
    ),
    Grantor: '(select rolname from pg_roles where oid = m.grantor)',
  },
  from: 'pg_auth_members m join pg_roles r on r.oid = m.member',
  userObjects: USER_ROLE,
  patterns: { pattern: role },
  orderBy: '"Role name", "Member of", "Grantor"',
};

const settings: Listing = {
  name: 'drds',
  suffixes: 'x',
  summary: 'List the settings made for roles and databases.',
  title: 'List of settings',
  columns: { Role: 'r.rolname', Database: 'd.datname', Settings: `array_to_string(s.setconfig, '\n')` },
  from: `pg_db_role_setting s
    left join pg_roles r on r.oid = s.setrole
    left join pg_database d on d.oid = s.setdatabase`,
  patterns: { role, database: { complete: 'database', match: byName('d.datname') } },
  orderBy: '"Role", "Database"',
  notFound({ patterns: [role, database] }) {
    const forRole = role === undefined ? '' : ` for role "${role}"`;
    const andDatabase = database === undefined ? '' : ` and database "${database}"`;
    return `Did not find any settings${forRole}${andDatabase}.`;
  },
};

export const roleListings = [roles, grants, settings];
