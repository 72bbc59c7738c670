import type { NamedQuery, Shell } from 'tusq';
import {
  asName,
  command,
  fail,
  Failure,
  featureSwitch,
  holdsPassword,
  InvalidValue,
  nestTokens,
  statementsOf,
} from 'tusq/kit';
import { newEntry, type Entry } from './entry.ts';
import { openQueryFile } from './query-file.ts';
import { asQuery, queriesSection } from './section.ts';

export const saveQueries = featureSwitch('SAVE_QUERIES', 'on', 'Whether \\save may change the configuration file.');

/** The next start makes the same checks, and would stop at an entry that fails them. */
function checked(name: string, entry: Entry): NamedQuery {
  try {
    asName(name);
    return asQuery(entry);
  } catch (error) {
    if (error instanceof InvalidValue) fail(`"${name}": ${error.message}`);
    throw error;
  }
}

/** The query buffer or else the last query, if `\run` could run it and a file may hold it. */
function queryToSave({ buffer, sql: sqlText }: Pick<Shell, 'buffer' | 'sql'>): string {
  const text = buffer.text.trim() || buffer.previous.trim();
  const sql = text.replace(/;$/, '').trimEnd();
  const statements = statementsOf(nestTokens(sqlText.tokens(sql)));
  if (statements.length === 0) fail('\\save: there is no query to save');
  if (statements.length > 1) fail('\\save: a named query must be one statement');
  if (/\p{Surrogate}/u.test(sql)) fail('\\save: the query is not valid UTF-8');
  if (holdsPassword(sql)) fail('\\save: the query seems to hold a password, so it is not saved');
  return sql;
}

interface Saving {
  readonly name: string;
  readonly sql: string;
  readonly summary: string | undefined;
}

async function store({ input, system }: Shell, path: string, { name, sql, summary }: Saving): Promise<NamedQuery> {
  try {
    const file = await openQueryFile(path);
    if (file.read(name) !== undefined) {
      const replaces = input.interactive && (await input.confirm(`Replace the query "${name}"? [y/N] `));
      if (!replaces) fail(`it has a query named "${name}" already`);
    }
    // It is read again, since the file may have been edited while the question waited.
    const entry = newEntry(file.read(name), sql, summary);
    const query = checked(name, entry);
    file.write(name, entry);
    return query;
  } catch (error) {
    const reason = error instanceof Failure ? error.message : system.explain(error);
    return fail(`\\save: ${path} was not changed: ${reason}`);
  }
}

export const save = command({
  name: 'save',
  summary: 'Save the query buffer, or else the last query, as a named query.',
  args: { name: { required: true, trimSemicolons: true, complete: 'query' }, summary: { many: true } },
  async run(context) {
    const { args, variables, configuration, program, output } = context;
    if (!saveQueries.isOn(variables)) fail('\\save: SAVE_QUERIES is off');
    const sql = queryToSave(context);
    const summary = args.summary.length > 0 ? args.summary.join(' ') : undefined;
    const path = program.configurationFile();
    const query = await store(context, path, { name: args.name, sql, summary });
    const queries = new Map(configuration.section(queriesSection)).set(args.name, query);
    program.reconfigure(queriesSection, queries);
    output.info(`Saved "${args.name}" in ${path}.`);
  },
});
