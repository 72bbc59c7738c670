import type { Database } from 'tusq';
import { selectObjects } from 'tusq/kit';
import { present, roleReference } from './sql.ts';
import type { Table } from './table.ts';

interface Policy {
  readonly name: string;
  readonly isPermissive: boolean;
  /** Null for all commands. */
  readonly command: string | null;
  readonly roles: string;
  readonly using: string | null;
  readonly check: string | null;
}

const POLICIES = `
  select quote_ident(polname) as name, polpermissive as "isPermissive",
    case polcmd when 'r' then 'SELECT' when 'a' then 'INSERT' when 'w' then 'UPDATE' when 'd' then 'DELETE' end
      as command,
    (select string_agg(${roleReference('member')}, ', ') from unnest(polroles) as member) as roles,
    pg_get_expr(polqual, polrelid) as using, pg_get_expr(polwithcheck, polrelid) as check
  from pg_policy
  where polrelid = $1
  order by polname`;

function createPolicy(table: Table, policy: Policy): string {
  return present([
    `CREATE POLICY ${policy.name} ON ${table.name}`,
    !policy.isPermissive && 'AS RESTRICTIVE',
    policy.command && `FOR ${policy.command}`,
    `TO ${policy.roles}`,
    policy.using && `USING (${policy.using})`,
    policy.check && `WITH CHECK (${policy.check})`,
  ]).join(' ');
}

export async function policyStatements(database: Database, table: Table): Promise<string[]> {
  const policies = await selectObjects<Policy>(database, POLICIES, [table.oid]);
  return present([
    table.hasRowSecurity && `ALTER TABLE ${table.name} ENABLE ROW LEVEL SECURITY`,
    table.forcesRowSecurity && `ALTER TABLE ${table.name} FORCE ROW LEVEL SECURITY`,
    ...policies.map((policy) => createPolicy(table, policy)),
  ]);
}
