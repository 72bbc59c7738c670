import type { Cell, Shell } from 'tusq';

const VIEW = `
  select
    pg_catalog.format('%I.%I', n.nspname, c.relname) as name,
    pg_catalog.format('%s.%s', n.nspname, c.relname) as bare_name,
    c.relkind as kind,
    pg_catalog.pg_get_viewdef(c.oid, true) as query,
    (select pg_catalog.json_agg(array[option_name, option_value])
      from pg_catalog.pg_options_to_table(c.reloptions)) as options
  from pg_catalog.pg_class as c
  join pg_catalog.pg_namespace as n on n.oid operator(pg_catalog.=) c.relnamespace
  where c.oid operator(pg_catalog.=) $1::pg_catalog.text::pg_catalog.regclass::pg_catalog.oid`;

/** A name that is not found is reported without the query that looked for it. */
async function lookUp({ database, fail }: Shell, sql: string, name: string): Promise<Record<string, Cell>> {
  try {
    return (await database.query(sql, [name])).records[0] ?? fail(`no object has the OID ${name}`);
  } catch (error) {
    throw database.isServerError(error) ? fail(`${error.fields.S}:  ${error.message}`) : error;
  }
}

export async function functionDefinition(shell: Shell, name: string): Promise<string> {
  const type = name.includes('(') ? 'regprocedure' : 'regproc';
  const { text } = await lookUp(
    shell,
    `select pg_catalog.pg_get_functiondef($1::pg_catalog.text::pg_catalog.${type}) as text`,
    name,
  );
  return text ?? shell.fail(`no function has the OID ${name}`);
}

export async function viewDefinition(shell: Shell, name: string): Promise<string> {
  const view = await lookUp(shell, VIEW, name);
  if (view.kind !== 'v') shell.fail(`"${view.bare_name}" is not a view`);
  const options = new Map(JSON.parse(view.options ?? '[]') as [string, string][]);
  const check = options.get('check_option');
  options.delete('check_option');
  const settings = [...options].map(
    ([key, value]) =>
      `${key}=${/^[a-z_]\w*$/.test(value) && !/^(true|false|on)$/.test(value) ? value : shell.sql.quoteLiteral(value)}`,
  );
  return (
    `CREATE OR REPLACE VIEW ${view.name}${settings.length > 0 ? `\n WITH (${settings.join(', ')})` : ''} AS\n` +
    `${view.query?.replace(/;$/, '')}${check ? `\n WITH ${check.toUpperCase()} CHECK OPTION` : ''}\n`
  );
}
