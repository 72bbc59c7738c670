// The building blocks of the checks in extension-points.ts. They serve plugins that no type checker has seen.
import * as v from 'valibot';

export type Check = v.GenericSchema;

/** A check for every member of a declaration, so a member that is added to the API must be given one. */
export type Fields<Declaration> = Readonly<Record<keyof Declaration, Check>>;

export const text = v.string('must be a string');
export const optionalText: Check = v.optional(text);
export const action: Check = v.function('must be a function');
export const list = (item: Check): Check => v.array(item, 'must be an array');
export const optionalList = (item: Check): Check => v.optional(list(item));

/** Returns a function that gives several members the same check. */
function allChecked(check: Check) {
  return <const Key extends string>(...keys: Key[]) =>
    Object.fromEntries(keys.map((key) => [key, check])) as Record<Key, Check>;
}

/** For members whose values nothing relies on. Listing them still lets a misspelling be recognised. */
export const unchecked = allChecked(v.optional(v.unknown()));
export const optionalActions = allChecked(v.optional(action));

export function matching(pattern: RegExp, message: string): v.GenericSchema<string> {
  return v.pipe(text, v.regex(pattern, message));
}

/** Other members are allowed: they are the plugin's own business. */
export function object<Declaration>(fields: Fields<Declaration>): Check {
  return v.looseObject(fields, ({ input }) => (input === undefined ? 'is missing' : 'must be an object'));
}

export const optionalObject = <Declaration>(fields: Fields<Declaration>): Check => v.optional(object(fields));

/** An optional object whose keys the plugin chooses, such as a command's `args`. `fields` are those of its values. */
export function optionalRecord<Entries>(fields: Fields<NonNullable<Entries>[keyof NonNullable<Entries>]>): Check {
  return v.optional(v.record(text, object(fields), 'must be an object'));
}

export const commandName = matching(/^[^\s\\]{1,64}$/, 'must be 1 to 64 characters, without a space or a backslash');
export const lowerCaseName = matching(/^[a-z][a-z\d_-]*$/, 'must be lower-case letters, digits, "-" and "_"');

const NAMED_KEY = 'enter|tab|backspace|delete|up|down|left|right|home|end|page-up|page-down';
/** Ctrl-C and Ctrl-Z belong to the terminal, which also sends Ctrl-H, I, J and M as Backspace, Tab and Enter. */
const KEY = `(M-)?(C-[abd-gkln-y@\\]^_]|\\S)|([CM]-)?(${NAMED_KEY})|f[1-9]|f1[0-2]`;
export const keySequence = matching(
  new RegExp(`^(${KEY})( (${KEY}))*$`, 'u'),
  'must be keys that can be bound, such as "C-o", "M-q", "f5" or "C-x C-e"',
);

export const schema: Check = v.union(
  [action, object({ '~standard': object({}) })],
  'must be a function or a Standard Schema',
);

/** A key of the configuration file. `taken` are the keys that exist without any declaration. */
export function configurationKey(taken: readonly string[]): Check {
  return v.pipe(matching(/^[a-z][\w-]*$/, 'must be a word'), v.notValues(taken, 'is taken'));
}
