/** The OIDs of built-in types, as a column's `type` gives them. They are the same on every server. */
export declare const TypeOid: {
    readonly boolean: 16;
    readonly bigint: 20;
    readonly smallint: 21;
    readonly integer: 23;
    readonly oid: 26;
    readonly json: 114;
    readonly real: 700;
    readonly doublePrecision: 701;
    readonly date: 1082;
    readonly timestamp: 1114;
    readonly timestamptz: 1184;
    readonly numeric: 1700;
    readonly jsonb: 3802;
};
/** Whether a type is an integer, floating-point or `numeric` type. `money` and `oid` are not. */
export declare function isNumberType(oid: number | undefined): boolean;
