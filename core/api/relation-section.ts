import type { Shell } from './shell.ts';

/** A relation that `\d` is describing. */
export interface DescribedRelation {
  readonly oid: string;
  readonly schema: string;
  readonly name: string;
  /** Its `pg_class.relkind`, such as `r` for a table. */
  readonly kind: string;
}

export interface RelationSectionContext extends Shell {
  readonly relation: DescribedRelation;
  /** Whether `+` was given. */
  readonly verbose: boolean;
}

/** Lines that `\d NAME` prints after psql's own. Sequences have none. */
export interface RelationSection {
  /** Without the colon. */
  readonly heading: string;
  /** The letters of `pg_class.relkind` that it is for. Defaults to `rp`: tables, partitioned or not. */
  readonly kinds?: string;
  /** With no lines the heading is left out too. A failure is a warning, and the rest is still printed. */
  lines(context: RelationSectionContext): readonly string[] | Promise<readonly string[]>;
}
