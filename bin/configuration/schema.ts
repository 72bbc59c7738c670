import * as v from 'valibot';
import type { NamedConnection, NamedQuery } from '../../core/api/index.ts';
import { KEYWORDS } from '../../core/kit/connection-keywords.ts';
import { fail } from '../../core/errors.ts';
import { tokenize } from '../../core/lexer/tokens.ts';
import type { Settings } from './empty.ts';
import { parseStyle } from './styles.ts';

const ARGUMENT_LIMIT = 100;
const NUMERIC_KEYWORDS = /^(port|connect_timeout|keepalives.*|tcp_user_timeout|sslsni|sslcompression)$/;

// No message quotes a value, since a value may be a password.
const text = v.string(({ input }) => (input === null ? 'has no value' : 'must be text; put it in quotes'));
const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.transform(String));
const textOrNumber = v.union([text, wholeNumber], 'must be text or a whole number');
const onOrOff = v.pipe(
  v.boolean(),
  v.transform((on) => (on ? 'on' : 'off')),
);
const name = v.pipe(
  text,
  v.regex(/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u, 'a name may hold only letters, digits, "_", "." and "-"'),
);
const names = v.array(name, 'must be a list');

const isMapping = (input: unknown): input is object => Object.prototype.toString.call(input) === '[object Object]';
const anyMapping = v.custom<Record<string, unknown>>(isMapping, 'must be a mapping of keys to values');

/** A mapping with these keys alone. */
function section<Entries extends v.ObjectEntries>(
  entries: Entries,
  known = Object.keys(entries).join(', '),
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const complain = ({ expected }: v.StrictObjectIssue): string =>
    expected === 'never' ? `unknown key; the keys here are ${known}` : 'is missing';
  return v.pipe(v.unknown(), anyMapping, v.strictObject(entries, complain));
}

/** A mapping whose keys the user chooses. An object would not do for keys such as `prototype`. */
function named<Value>(
  value: v.GenericSchema<unknown, Value>,
  key: v.GenericSchema<string> = name,
): v.GenericSchema<unknown, Map<string, Value>> {
  return v.pipe(
    v.nullish(anyMapping, {}),
    v.transform((mapping) => new Map(Object.entries(mapping))),
    v.map(key, value),
  );
}

/** Lets a bare string stand for a mapping with one key. */
function orJust<Value>(key: string, schema: v.GenericSchema<unknown, Value>): v.GenericSchema<unknown, Value> {
  return v.pipe(
    v.unknown(),
    v.transform((input) => (typeof input === 'string' ? { [key]: input } : input)),
    schema,
  );
}

const parameters = Object.fromEntries(
  [...KEYWORDS].map((keyword) => [keyword, v.optional(NUMERIC_KEYWORDS.test(keyword) ? textOrNumber : text)]),
);

const connectionKeys = {
  summary: v.optional(text),
  url: v.optional(text),
  passwordCommand: v.optional(text),
  guard: v.optional(v.boolean('must be true or false')),
  variables: v.optional(
    named(
      v.union([text, wholeNumber, onOrOff], 'must be text; put it in quotes'),
      v.pipe(text, v.regex(/^[\w\u0080-\uffff]+$/, 'is not a valid variable name')),
    ),
  ),
};

const connection = v.pipe(
  section(
    { ...parameters, ...connectionKeys },
    `${Object.keys(connectionKeys).join(', ')} and libpq's keywords, such as host and dbname`,
  ),
  v.check((given) => !('url' in given && 'dbname' in given), 'has both url and dbname; name the database in the url'),
  v.check((given) => !('password' in given && 'passwordCommand' in given), 'has both password and passwordCommand'),
  v.transform(
    ({ summary, url, passwordCommand, guard, variables = new Map<string, string>(), ...rest }): NamedConnection => ({
      summary,
      passwordCommand,
      parameters: { ...rest, ...(url !== undefined && { dbname: url }) },
      variables: { ...Object.fromEntries(variables), ...(guard !== undefined && { GUARD: guard ? 'on' : 'off' }) },
    }),
  ),
);

/** The highest `$N` in a statement. */
function parameterCount(sql: string): number {
  const numbers = [...tokenize(sql, true)]
    .filter(({ kind }) => kind === 'parameter')
    .map(({ text }) => Number(text.slice(1)));
  return numbers.reduce((highest, number) => Math.max(highest, number), 0);
}

const query = v.pipe(
  section({ sql: text, summary: v.optional(text), args: v.optional(names) }),
  v.transform((given) => ({ ...given, count: parameterCount(given.sql) })),
  v.check(({ count }) => count <= ARGUMENT_LIMIT, `a query may have at most ${ARGUMENT_LIMIT} arguments`),
  v.check(
    ({ args, count }) => !args || args.length === count,
    'args must give one name for each of $1, $2 and so on in the SQL',
  ),
  v.transform(({ sql, summary, args, count }): NamedQuery => ({
    sql,
    summary,
    args: args ?? Array.from({ length: count }, (_, index) => `arg${index + 1}`),
  })),
);

const style = v.pipe(
  v.union([text, wholeNumber], 'must be a style; put one that starts with # in quotes'),
  v.transform(parseStyle),
  v.string('is not a style such as "bold blue", "bright-red", "208", "#ff8800 on-black" or "none"'),
);

const FILE = section({
  connections: v.optional(named(orJust('url', connection)), {}),
  queries: v.optional(named(orJust('sql', query)), {}),
  colours: v.optional(named(style), {}),
  plugins: v.nullish(section({ disabled: v.nullish(v.array(text, 'must be a list'), []) }), {}),
});

/** A missing space or colon makes a value part of its key, so what could be a value is left out. */
function showKey(key: string): string {
  return /^[\w$-]+$/.test(key) ? key : JSON.stringify(key.replace(/([:=]|(?<=password) ).+/is, '$1...'));
}

/** Fails with the file and the key of the first mistake. */
export function validate(file: string, content: unknown): Settings {
  const result = v.safeParse(FILE, content ?? {}, { abortEarly: true });
  if (!result.success) {
    const [{ path = [], message }] = result.issues;
    const keys = path.map(({ key }) => showKey(String(key)));
    fail([file, keys.join('.'), message].filter(Boolean).join(': '));
  }
  const { connections, queries, colours, plugins } = result.output;
  return { connections, queries, colours: Object.fromEntries(colours), disabledPlugins: plugins.disabled };
}
