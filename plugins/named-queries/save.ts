import type { NamedQuery, Shell } from 'tusq';
import { asName, command, fail, Failure, featureSwitch, InvalidValue } from 'tusq/kit';
import { openQueryFile } from './query-file.ts';
import { asQuery, queriesSection } from './section.ts';
import type { Entry } from './yaml-entry.ts';

export const saveQueries = featureSwitch('SAVE_QUERIES', 'on', 'Whether \\save may change the configuration file.');

/** The next start makes the same checks, and would stop at an entry that fails them. */
function checked(name: string, entry: Entry): NamedQuery {
  try {
    asName(name);
    return asQuery(entry);
  } catch (error) {
    if (error instanceof InvalidValue) fail(`\\save: "${name}": ${error.message}`);
    throw error;
  }
}

async function store({ input, system }: Shell, path: string, name: string, entry: Entry): Promise<void> {
  try {
    const file = await openQueryFile(path);
    if (file.has(name)) {
      const replaces = input.interactive && (await input.confirm(`Replace the query "${name}"? [y/N] `));
      if (!replaces) fail(`it has a query named "${name}" already`);
    }
    file.write(name, entry);
  } catch (error) {
    const reason = error instanceof Failure ? error.message : system.explain(error);
    fail(`\\save: ${path} was not changed: ${reason}`);
  }
}

export const save = command({
  name: 'save',
  summary: 'Save the query buffer, or else the last query, as a named query.',
  args: { name: { required: true, trimSemicolons: true, complete: 'query' }, summary: { many: true } },
  async run(context) {
    const { args, buffer, variables, configuration, program, output } = context;
    if (!saveQueries.isOn(variables)) fail('\\save: SAVE_QUERIES is off');
    const statement = buffer.text.trim() || buffer.previous.trim();
    const sql = statement.replace(/;$/, '').trimEnd();
    if (sql === '') fail('\\save: there is no query to save');
    if (/\p{Surrogate}/u.test(sql)) fail('\\save: the query is not valid UTF-8');

    const entry = args.summary.length > 0 ? { summary: args.summary.join(' '), sql } : sql;
    const query = checked(args.name, entry);
    const path = program.configurationFile();
    await store(context, path, args.name, entry);
    const queries = new Map(configuration.section(queriesSection)).set(args.name, query);
    program.reconfigure(queriesSection, queries);
    output.info(`Saved "${args.name}" in ${path}.`);
  },
});
