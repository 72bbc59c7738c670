import { type PatternMatcher } from './matchers.ts';
/** Matches the type that the SQL expression `oid` refers to, by its internal name or its name in SQL. */
export declare function byType(oid: string): PatternMatcher;
/** Lets a matcher of type names take aliases such as `int` and `varchar[]` too. */
export declare function withTypeAliases(matcher: PatternMatcher): PatternMatcher;
