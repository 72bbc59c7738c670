/**
 * Puts `pg_catalog` before every catalog, function, type and operator that has no schema, so that nothing on the
 * user's search path can stand in for them. The path itself must stay, since it decides which objects are visible.
 *
 * It fails on SQL that it cannot rewrite with the same meaning, such as IN, LIKE or `a = b + 1`, and says what to
 * write instead.
 */
export declare function qualifyCatalogNames(sql: string): string;
