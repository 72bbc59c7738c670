import { foreignOptions } from '../engine/expressions.ts';
import { RELATIONS, TABLE_KINDS, type Footer } from './relation.ts';

// Where and how a relation's rows are kept.

export const toastOwner: Footer = {
  kinds: 't',
  async lines({ oid }, request) {
    const rest = `from ${RELATIONS.from} where c.reltoastrelid = $1`;
    const rows = await request.rows({ schema: 'n.nspname', name: 'c.relname' }, rest, [oid]);
    return rows.map(({ schema, name }) => `Owning table: "${schema}.${name}"`);
  },
};

export const foreignServer: Footer = {
  kinds: 'f',
  async lines({ oid }, request) {
    const rows = await request.rows(
      { server: 's.srvname', options: foreignOptions('t.ftoptions') },
      'from pg_foreign_table t join pg_foreign_server s on s.oid = t.ftserver where t.ftrelid = $1',
      [oid],
    );
    return rows.flatMap(({ server, options }) => [
      `Server: ${server}`,
      ...(options ? [`FDW options: ${options}`] : []),
    ]);
  },
};

export const replicaIdentity: Footer = {
  kinds: 'rm',
  // An index that serves as the identity is marked in the list of indexes.
  when: ({ replicaIdentity, schema }, { verbose }) =>
    verbose && replicaIdentity !== 'i' && replicaIdentity !== (schema === 'pg_catalog' ? 'n' : 'd'),
  lines: ({ replicaIdentity }) => [`Replica Identity: ${{ f: 'FULL', n: 'NOTHING' }[replicaIdentity] ?? '???'}`],
};

export const tablespace: Footer = { lines: ({ tablespace }) => (tablespace ? [`Tablespace: "${tablespace}"`] : []) };

export const accessMethod: Footer = {
  kinds: `${TABLE_KINDS}I`,
  when: ({ accessMethod }, request) => accessMethod !== '' && request.verbose && !request.isOn('HIDE_TABLEAM'),
  lines: ({ accessMethod }) => [`Access method: ${accessMethod}`],
};

export const options: Footer = {
  when: (_, { verbose }) => verbose,
  lines: ({ options }) => (options ? [`Options: ${options}`] : []),
};
