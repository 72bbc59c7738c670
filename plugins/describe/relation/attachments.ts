import { asBoolean, since } from 'tusq/kit';
import { joinPresent, publishedLine, section } from '../lines.ts';
import { labelled, policyRoles, publishedColumns } from '../sql.ts';
import { TABLE_KINDS, type Footer } from './relation.ts';

// Objects that have CREATE statements of their own and apply to a table: policies, statistics and publications.

export const policies: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid, hasRowSecurity, forcesRowSecurity }, request) {
    const rows = await request.selectRows(
      {
        name: 'p.polname',
        isRestrictive: asBoolean('not p.polpermissive'),
        command: labelled('p.polcmd', { r: 'SELECT', a: 'INSERT', w: 'UPDATE', d: 'DELETE' }),
        roles: policyRoles('p', ','),
        using: 'pg_get_expr(p.polqual, p.polrelid)',
        check: 'pg_get_expr(p.polwithcheck, p.polrelid)',
      },
      'from pg_policy p where p.polrelid = $1 order by p.polname',
      [oid],
    );
    const lines = rows.map(({ name, isRestrictive, command, roles, using, check }) =>
      joinPresent(
        '\n      ',
        joinPresent(' ', `POLICY "${name}"`, isRestrictive && 'AS RESTRICTIVE', command && `FOR ${command}`),
        roles && `TO ${roles}`,
        using && `USING (${using})`,
        check && `WITH CHECK (${check})`,
      ),
    );
    if (!hasRowSecurity) return section('Policies (row security disabled):', lines);
    const heading = `Policies (${forcesRowSecurity ? 'forced ' : ''}row security enabled):`;
    if (lines.length === 0) return [`${heading} (none)`];
    return section(forcesRowSecurity ? heading : 'Policies:', lines);
  },
};

const STATISTICS_KINDS = Object.entries({ d: 'ndistinct', f: 'dependencies', m: 'mcv' });

export const statistics: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid }, request) {
    const rows = await request.selectRows(
      {
        schema: 'stxnamespace::regnamespace::text',
        name: 'stxname',
        letters: 'stxkind',
        columns: 'pg_get_statisticsobjdef_columns(oid)',
        table: 'stxrelid::regclass',
        target: 'case when stxstattarget >= 0 then stxstattarget end',
      },
      'from pg_statistic_ext where stxrelid = $1 order by "schema", stxname',
      [oid],
    );
    const lines = rows.map(({ schema, name, letters, columns, table, target }) => {
      const kinds = STATISTICS_KINDS.filter(([letter]) => letters.includes(letter)).map(([, kind]) => kind);
      const hasOnlySome = kinds.length > 0 && kinds.length < STATISTICS_KINDS.length;
      const chosenKinds = hasOnlySome && `(${kinds.join(', ')})`;
      const line = joinPresent(' ', `"${schema}.${name}"`, chosenKinds, `ON ${columns} FROM ${table}`);
      return joinPresent('; ', line, target && `STATISTICS ${target}`);
    });
    return section('Statistics objects:', lines);
  },
};

const PUBLISHES_SCHEMA = `exists (select from pg_publication_namespace s join pg_class c on c.relnamespace = s.pnnspid
  where s.pnpubid = p.oid and c.oid = $1)`;

/** From 19 on, a publication of all tables may list tables, which are its exceptions. */
const PUBLISHES_ALL =
  'p.puballtables and not exists (select from pg_publication_rel where prpubid = p.oid and prrelid = $1)';

export const publications: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid }, request) {
    const columns = request.resolve(since(15, publishedColumns('r'), 'null'));
    const filter = request.resolve(since(15, 'pg_get_expr(r.prqual, r.prrelid)', 'null'));
    const isImplied = request.resolve(since(15, `${PUBLISHES_ALL} or ${PUBLISHES_SCHEMA}`, PUBLISHES_ALL));
    const rows = await request.selectRows(
      { name: 'name', columns: 'columns', filter: 'filter' },
      `from (
        select p.pubname, ${columns}, ${filter} from pg_publication p join pg_publication_rel r on r.prpubid = p.oid
          where r.prrelid = $1 and not p.puballtables
        union select p.pubname, null, null from pg_publication p
          where (${isImplied}) and pg_relation_is_publishable($1::oid)
      ) as published (name, columns, filter) order by name, filter nulls first`,
      [oid],
    );
    return section('Publications:', rows.map(publishedLine));
  },
};
