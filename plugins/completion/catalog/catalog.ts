import type { Shell } from 'tusq';
import { sinceServer, type Server } from 'tusq/internal';
import type { Cache, Rows } from './cache.ts';

/** The database's catalog, as far as it has been read. `withCatalog` reads what is asked of it and missing. */
export class Catalog {
  readonly literal: (text: string) => string;
  /** Some names cannot be converted to the client encoding, and one of them fails the query that selects it. */
  readonly hasUnconvertibleNames: boolean;
  readonly asked = new Set<string>();
  private readonly server: Server;

  constructor(
    private readonly cache: Pick<Cache, 'get'>,
    { sql, database }: Pick<Shell, 'sql' | 'database'>,
    hasUnconvertibleNames: boolean,
  ) {
    this.hasUnconvertibleNames = hasUnconvertibleNames;
    this.server = database;
    this.literal = (text) => sql.quoteLiteral(text);
  }

  get missing(): string[] {
    return [...this.asked].filter((sql) => !this.cache.get(sql));
  }

  /** Returns `sql` from a major version of the server on, and `before` on older servers. */
  since(version: number, sql: string, before: string): string {
    return sinceServer(this.server, version, sql, before);
  }

  /** The catalog of functions. Version 10 lacks its column `prokind`, which is made up from two older ones. */
  get routines(): string {
    const kind = `case when proisagg then 'a' when proiswindow then 'w' else 'f' end as prokind`;
    return this.since(11, 'pg_catalog.pg_proc', `(select tableoid, oid, *, ${kind} from pg_catalog.pg_proc)`);
  }

  /** Returns no rows if they have not been read. In the query, `path (oid, position)` is the search path. */
  rows(sql: string): Promise<Rows> {
    this.asked.add(sql);
    return Promise.resolve(this.cache.get(sql) ?? []);
  }

  /** A condition on a column that holds a schema's OID: it is the schema named, or else on the search path. */
  inSchema(column: string, schema: string | undefined): string {
    if (schema === undefined) return `${column} in (select oid from path)`;
    if (schema === 'pg_temp') return `${column} = pg_catalog.pg_my_temp_schema()`;
    return `${column} = (select oid from pg_catalog.pg_namespace where nspname = ${this.literal(schema)})`;
  }

  /** An expression for the OID of what a name means. Unlike a cast to regclass, it never fails. */
  oidOf(catalog: 'class' | 'type', parts: readonly string[]): string {
    const prefix = catalog === 'class' ? 'rel' : 'typ';
    return `(
      select o.oid from pg_catalog.pg_${catalog} o left join path on path.oid = o.${prefix}namespace
      where o.${prefix}name = ${this.literal(parts.at(-1) ?? '')}
        and ${this.inSchema(`o.${prefix}namespace`, parts.at(-2))}
      order by path.position limit 1)`;
  }
}
