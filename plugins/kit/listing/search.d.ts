import type { Argument } from '../../../core/api/index.ts';
import { type PatternMatcher } from './matchers.ts';
import type { Fields, FieldValues, ListingRequest, PerRequest, SqlExpression } from './request.ts';
/** An argument that is one pattern. */
export interface PatternArgument extends Pick<Argument, 'complete'> {
    readonly match: PatternMatcher;
}
/** Takes every remaining argument, and has a matcher for each by its position among them. */
export interface PatternList extends Pick<Argument, 'complete'> {
    readonly matchEach: (position: number, count: number) => PatternMatcher;
}
/** Where objects of some kind are found in the catalogs, and how a command's arguments pick among them. */
export interface CatalogSearch {
    readonly from: PerRequest<string>;
    readonly where?: SqlExpression;
    /** A condition that leaves out the system's objects. It applies unless `S` or a pattern is given. */
    readonly userObjects?: string;
    /** The command's arguments, in order. */
    readonly patterns: Readonly<Record<string, PatternArgument | PatternList>>;
    readonly orderBy: PerRequest<string>;
}
/** The query from FROM on, and its parameters. */
export declare function clausesOf(search: CatalogSearch, request: ListingRequest): {
    clauses: string;
    parameters: string[];
};
/** Finds the objects that are to be described one by one. If there are none it fails, calling them by `noun`. */
export declare function findObjects<Selected extends Fields>(request: ListingRequest, noun: string, search: CatalogSearch, fields: Selected): Promise<FieldValues<Selected>[]>;
