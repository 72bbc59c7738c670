import type { Command, NamedQuery, Plugin } from 'tusq';

const synopsis = ({ args }: NamedQuery): string => args.join(' ').toUpperCase();

const run: Command<{ name: string; values: string[] }> = {
  name: 'run',
  summary: 'Run a named query, with the values bound to its parameters.',
  args: {
    name: { required: true, trimSemicolons: true, complete: 'query' },
    values: { many: true, trimSemicolons: true },
  },
  async run({ args: { name, values }, configuration, execution, fail }) {
    const query =
      configuration.queries.get(name) ?? fail(`\\run: no query is named "${name}"`, { hint: '\\queries lists them.' });
    const { length } = query.args;
    if (values.length !== length) {
      const wanted = length === 0 ? 'no arguments' : `${length} argument${length > 1 ? 's' : ''} (${synopsis(query)})`;
      fail(`\\run: "${name}" takes ${wanted}, but got ${values.length}`);
    }
    if (!(await execution.send(query.sql, { protocol: { kind: 'bind', parameters: values } }))) fail();
  },
};

const list: Command = {
  name: 'queries',
  suffixes: 'x+',
  summary: 'List the named queries; + adds their SQL.',
  run({ suffix, configuration, printing }) {
    const width = suffix.includes('+') ? 4 : 3;
    const columns = ['Name', 'Arguments', 'Description', 'SQL'].slice(0, width);
    const rows = [...configuration.queries].map(([name, query]) =>
      [name, synopsis(query), query.summary ?? '', query.sql.trim()].slice(0, width),
    );
    return printing.print({ title: 'Named queries', columns, rows }, suffix.includes('x') ? { expanded: 'on' } : {});
  },
};

export default { title: 'Named queries', commands: [run, list] } satisfies Plugin;
