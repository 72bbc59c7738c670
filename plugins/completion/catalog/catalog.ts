import type { Cell, CompletionRequest } from 'tusq';
import { chooseRoute, type Route } from './route.ts';

/** The database's catalog, for one press of Tab. Nothing is kept for the next, so nothing goes stale. */
export class Catalog {
  readonly literal: (text: string) => string;
  private readonly request: CompletionRequest;
  private readonly answers = new Map<string, readonly Cell[][]>();
  private route: Promise<Route | undefined> | undefined;

  constructor(request: CompletionRequest) {
    this.request = request;
    this.literal = (text) => request.sql.quoteLiteral(text);
  }

  /** Gives no rows if the catalog cannot be read, and then tries no more: keywords are still worth offering. */
  async rows(sql: string): Promise<readonly Cell[][]> {
    if (this.request.signal.aborted) return [];
    try {
      const route = await (this.route ??= chooseRoute(this.request));
      if (route && !this.answers.has(sql)) this.answers.set(sql, await route(sql));
    } catch {
      this.route = Promise.resolve(undefined);
    }
    return this.answers.get(sql) ?? [];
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
