import { flag, labelled, policyRoles, publishedColumns, since } from '../engine/expressions.ts';
import { phrase, publishedLine, section } from '../engine/text.ts';
import { TABLE_KINDS, type Footer } from './relation.ts';

// Objects that are made apart from a table and apply to it.

export const policies: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid, hasRowSecurity, forcesRowSecurity }, request) {
    const rows = await request.rows(
      {
        name: 'p.polname',
        isRestrictive: flag('not p.polpermissive'),
        command: labelled('p.polcmd', { r: 'SELECT', a: 'INSERT', w: 'UPDATE', d: 'DELETE' }),
        roles: policyRoles('p', ','),
        using: 'pg_get_expr(p.polqual, p.polrelid)',
        check: 'pg_get_expr(p.polwithcheck, p.polrelid)',
      },
      'from pg_policy p where p.polrelid = $1 order by p.polname',
      [oid],
    );
    const lines = rows.map(({ name, isRestrictive, command, roles, using, check }) =>
      phrase(
        '\n      ',
        phrase(' ', `POLICY "${name}"`, isRestrictive && 'AS RESTRICTIVE', command && `FOR ${command}`),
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
    const rows = await request.rows(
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
      const chosenKinds = kinds.length > 0 && kinds.length < STATISTICS_KINDS.length && `(${kinds.join(', ')})`;
      const line = phrase(' ', `"${schema}.${name}"`, chosenKinds, `ON ${columns} FROM ${table}`);
      return phrase('; ', line, target && `STATISTICS ${target}`);
    });
    return section('Statistics objects:', lines);
  },
};

const PUBLISHES_SCHEMA = `exists (select from pg_publication_namespace s join pg_class c on c.relnamespace = s.pnnspid
  where s.pnpubid = p.oid and c.oid = $1)`;

/** From 19 on, a publication of all tables may name some, which it leaves out. */
const PUBLISHES_ALL =
  'p.puballtables and not exists (select from pg_publication_rel where prpubid = p.oid and prrelid = $1)';

export const publications: Footer = {
  kinds: TABLE_KINDS,
  async lines({ oid }, request) {
    const [columns, filter, wholesale] = [
      since(15, publishedColumns('r'), 'null'),
      since(15, 'pg_get_expr(r.prqual, r.prrelid)', 'null'),
      since(15, `${PUBLISHES_ALL} or ${PUBLISHES_SCHEMA}`, PUBLISHES_ALL),
    ].map((expression) => request.resolve(expression));
    const rows = await request.rows(
      { name: 'name', columns: 'columns', filter: 'filter' },
      `from (
        select p.pubname, ${columns}, ${filter} from pg_publication p join pg_publication_rel r on r.prpubid = p.oid
          where r.prrelid = $1 and not p.puballtables
        union select p.pubname, null, null from pg_publication p
          where (${wholesale}) and pg_relation_is_publishable($1::oid)
      ) published (name, columns, filter) order by name, filter nulls first`,
      [oid],
    );
    return section('Publications:', rows.map(publishedLine));
  },
};
