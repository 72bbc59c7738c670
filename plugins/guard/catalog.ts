import type { Cell, Shell } from 'tusq';
import { lookUpQuietly, sinceServer, takesLookups, type Server } from 'tusq/internal';

/** Beyond this many rows, the planner's estimate has to do. */
const MAX_COUNTED = 100_000;
/** For all the look-ups of one statement. */
const TIME_LIMIT_MILLISECONDS = 3000;

const RELATION = `
  select c.oid::pg_catalog.regclass, c.relkind in ('r', 'p', 'm') and not pg_catalog.row_security_active(c.oid),
    (select pg_catalog.sum(greatest(reltuples, 0)::bigint) from pg_catalog.pg_class
     where oid = c.oid or oid in (select inhrelid from pg_catalog.pg_inherits where inhparent = c.oid))
  from pg_catalog.pg_class c where c.oid = pg_catalog.to_regclass($1)`;

const referringQuery = (server: Server): string => `
  with recursive reached(id) as (
    select pg_catalog.to_regclass($1)::oid
    union
    select conrelid from pg_catalog.pg_constraint join reached on confrelid = id
    where contype = 'f' and ${sinceServer(server, 11, 'conparentid = 0', 'true')} and ($2 or confdeltype = 'c'))
  select id::pg_catalog.regclass::text from reached where id <> pg_catalog.to_regclass($1) order by 1`;

// A view depends on a table through its rule.
const DEPENDENTS = `
  with recursive reached(class, id, part) as (
    select 'pg_catalog.pg_class'::pg_catalog.regclass::oid, pg_catalog.to_regclass($1)::oid, 0
    union
    select case when r.oid is null then classid else refclassid end, coalesce(r.ev_class, objid), objsubid
    from reached join pg_catalog.pg_depend on refclassid = class and refobjid = id and deptype = 'n'
    left join pg_catalog.pg_rewrite r on classid = r.tableoid and objid = r.oid and r.rulename = '_RETURN')
  select pg_catalog.pg_describe_object(class, id, part) from reached
  where id <> pg_catalog.to_regclass($1)
    and not exists (select from pg_catalog.pg_constraint c
                    where c.tableoid = class and c.oid = id and conrelid = pg_catalog.to_regclass($1))
  order by 1`;

const SCHEMA_CONTENTS = `
  select pg_catalog.pg_describe_object(classid, objid, 0) from pg_catalog.pg_depend
  where refclassid = 'pg_catalog.pg_namespace'::pg_catalog.regclass and refobjid = pg_catalog.to_regnamespace($1)
  order by classid <> 'pg_catalog.pg_class'::pg_catalog.regclass, 1`;

const DATABASE_SIZE = `
  select pg_catalog.pg_size_pretty(pg_catalog.pg_database_size((pg_catalog.parse_ident($1))[1]::pg_catalog.name))`;

export interface RowCount {
  readonly count: number;
  readonly accuracy: 'exact' | 'estimate' | 'lower-bound';
}

/**
 * Looks things up in the user's own session, which alone sees their temporary tables and uncommitted work.
 * Each look-up has a time limit and keeps no locks. One that fails merely has no answer.
 */
export class Catalog {
  private readonly deadline = performance.now() + TIME_LIMIT_MILLISECONDS;

  constructor(private readonly shell: Shell) {}

  async rowsOf(table: string, only = false): Promise<RowCount | undefined> {
    const [relation] = await this.query(RELATION, table);
    if (!relation) return undefined;
    const [name, isCountable, estimated] = relation;
    // Reading a view or a foreign table could run anything.
    const count = isCountable === 't' ? await this.countRows(name!, only) : undefined;
    if (count !== undefined && count <= MAX_COUNTED) return { count, accuracy: 'exact' };
    const estimate = Number(estimated ?? 0);
    if (estimate > (count ?? 0)) return { count: estimate, accuracy: 'estimate' };
    return count === undefined ? undefined : { count: MAX_COUNTED, accuracy: 'lower-bound' };
  }

  /** The tables that refer to one, directly or not: by any foreign key, or by those with ON DELETE CASCADE. */
  referring(table: string, keys: 'all' | 'cascading'): Promise<string[]> {
    return this.list(referringQuery(this.shell.database), table, String(keys === 'all'));
  }

  dependents(relation: string): Promise<string[]> {
    return this.list(DEPENDENTS, relation);
  }

  schemaContents(schema: string): Promise<string[]> {
    return this.list(SCHEMA_CONTENTS, schema);
  }

  async databaseSize(name: string): Promise<string | undefined> {
    const [size] = await this.list(DATABASE_SIZE, name);
    return size;
  }

  /** Stops one row past the limit. */
  private async countRows(name: string, only: boolean): Promise<number | undefined> {
    const limited = `select from ${only ? 'only ' : ''}${name} limit ${MAX_COUNTED + 1}`;
    const [count] = await this.list(`select pg_catalog.count(*) from (${limited}) as seen`);
    return count === undefined ? undefined : Number(count);
  }

  private async list(sql: string, ...parameters: string[]): Promise<string[]> {
    const rows = await this.query(sql, ...parameters);
    return rows.flatMap(([value]) => value ?? []);
  }

  private async query(sql: string, ...parameters: string[]): Promise<readonly Cell[][]> {
    const { database, execution, interruption } = this.shell;
    const isFree = takesLookups(database) && database.transaction !== 'failed' && execution.pipeline === 'off';
    if (!isFree || interruption.requested || performance.now() > this.deadline) return [];
    try {
      const [result] = await lookUpQuietly(database, [{ sql, parameters }]);
      return result!.rows;
    } catch (error) {
      if (database.isServerError(error)) return [];
      throw error;
    }
  }
}
