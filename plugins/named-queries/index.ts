import type { NamedQuery, Plugin } from 'tusq';
import { command, countOf } from 'tusq/kit';
import { save, saveQueries } from './save.ts';
import { queriesSection } from './section.ts';

function synopsis({ args }: NamedQuery): string {
  return args.join(' ').toUpperCase();
}

function describeArguments(query: NamedQuery): string {
  const count = query.args.length;
  if (count === 0) return 'no arguments';
  return `${countOf(count, 'argument')} (${synopsis(query)})`;
}

const run = command({
  name: 'run',
  summary: 'Run a named query, with the values bound to its parameters.',
  args: {
    name: { required: true, trimSemicolons: true, complete: 'query' },
    values: { many: true, trimSemicolons: true },
  },
  async run({ args: { name, values }, configuration, execution, fail }) {
    const query = configuration.section(queriesSection)?.get(name);
    if (!query) return fail(`\\run: no query is named "${name}"`, { hint: '\\queries lists them.' });
    if (values.length !== query.args.length) {
      fail(`\\run: "${name}" takes ${describeArguments(query)}, but got ${values.length}`);
    }
    const succeeded = await execution.send(query.sql, { protocol: { kind: 'bind', parameters: values } });
    if (!succeeded) fail();
  },
});

const list = command({
  name: 'queries',
  suffixes: 'x+',
  summary: 'List the named queries; + adds their SQL.',
  run({ suffix, configuration, printing }) {
    const showsSql = suffix.includes('+');
    const columns = ['Name', 'Arguments', 'Description'];
    if (showsSql) columns.push('SQL');

    const queries = configuration.section(queriesSection) ?? [];
    const rows = [...queries].map(([name, query]) => {
      const row = [name, synopsis(query), query.summary ?? ''];
      if (showsSql) row.push(query.sql.trim());
      return row;
    });
    return printing.print({ title: 'Named queries', columns, rows }, suffix.includes('x') ? { expanded: 'on' } : {});
  },
});

export default {
  title: 'Named queries',
  commands: [run, list, save],
  variables: [saveQueries.variable],
  configuration: [queriesSection],
} satisfies Plugin;
