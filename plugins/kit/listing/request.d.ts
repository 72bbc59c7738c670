import type { CommandContext, Parameter, PrintOptions, QueryResult, Shell, TextTable } from '../../../core/api/index.ts';
/** A value, or a function for one that depends on the command's letters, its patterns or the server. */
export type PerRequest<Value> = Value | ((request: ListingRequest) => Value);
/** An SQL expression, or `undefined` where it does not apply. */
export type SqlExpression = PerRequest<string | undefined>;
/** An expression whose value is read as a boolean. */
export interface BooleanField {
    readonly condition: SqlExpression;
}
/** What to select, by the name of the property that is to hold it. */
export type Fields = Readonly<Record<string, SqlExpression | BooleanField>>;
/** One row of {@link Fields}. A null, and a field that does not apply, read as the empty string or `false`. */
export type FieldValues<Selected extends Fields> = {
    readonly [Name in keyof Selected]: Selected[Name] extends BooleanField ? boolean : string;
};
/** One run of a listing: what was asked for, and the means to look it up and print it. */
export declare class ListingRequest {
    readonly shell: Shell;
    /** The command as it was typed, without the backslash: `dtS+`. */
    readonly typed: string;
    /** What followed its name: `S+`. */
    readonly suffix: string;
    /** The arguments, in order. */
    readonly patterns: readonly string[];
    private readonly qualifiedQueries;
    constructor(context: CommandContext, patterns: readonly string[]);
    /** The first argument. */
    get pattern(): string | undefined;
    /** Whether `+` was given. */
    get verbose(): boolean;
    /** Whether the system's objects are wanted, as they are with `S` or a pattern. */
    get includesSystem(): boolean;
    /** Of the server, such as 18. */
    get majorVersion(): number;
    /** Whether a variable such as QUIET is on. */
    isOn(variable: string): boolean;
    /** What a value is for this request. */
    resolve<Value>(value: PerRequest<Value>): Value;
    /** Selects the columns that apply, under their headings. `clauses` is the query from FROM on. */
    selectTable(columns: Readonly<Record<string, SqlExpression>>, clauses: string, parameters: readonly Parameter[]): Promise<QueryResult>;
    /** Like `selectTable`, with each row as an object, for values that are worked on before they are printed. */
    selectRows<Selected extends Fields>(fields: Selected, clauses: string, parameters: readonly Parameter[]): Promise<FieldValues<Selected>[]>;
    /** Prints a table, in expanded form if `x` was given. */
    print(table: TextTable, overrides?: Partial<PrintOptions>): Promise<void>;
    /** Describing many objects sends the same few queries for each, so each text is qualified once. */
    private qualify;
}
