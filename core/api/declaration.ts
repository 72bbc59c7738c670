/** How a declaration of arguments or flags, and the types of their values, follow from each other. */

/** The declaration that a type of value calls for. What is typed is text, so no declaration gives a number. */
export type Arity<Value> = [Value] extends [string]
  ? { readonly required: true; readonly many?: false }
  : [Extract<Value, string>, NonNullable<Value>] extends [never, readonly string[]]
    ? { readonly many: true }
    : CanHoldText<Value> extends true
      ? { readonly required?: boolean; readonly many?: false }
      : never;

type CanHoldText<Value> = string extends Value ? true : [Value] extends [string | null | undefined] ? true : false;

/** Makes a key required if `run` counts on any of the values that it declares. */
export type RequiredFor<Values, Key extends string> =
  Record<never, never> extends Values ? unknown : { readonly [Name in Key]: unknown };

/** Every entry fits `Shape`, and has no other keys. TypeScript would let those pass in a type that it infers. */
export type Exactly<Entries, Shape> = {
  readonly [Name in keyof Entries]: Shape & { readonly [Key in Exclude<keyof Entries[Name], keyof Shape>]: never };
};

type WordOf<Declared> = Declared extends { readonly values: readonly (infer Word)[] } ? Word : string;

type OneWordOf<Declared> = Declared extends { readonly required: true }
  ? WordOf<Declared>
  : WordOf<Declared> | undefined;

/** Distributes over `Many`, so that a `many` that is known only at run time gives either type. */
type WordsIf<Many, Declared> = Many extends true ? WordOf<Declared>[] : OneWordOf<Declared>;

/** The value of an argument, or of a flag that takes one. */
export type WordsOf<Declared> = WordsIf<'many' extends keyof Declared ? Declared['many'] : false, Declared>;
