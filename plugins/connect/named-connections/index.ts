import type { ConnectionSource, Plugin } from 'tusq';
import { command } from 'tusq/kit';
import { describeDestination } from './destination.ts';
import { openConnection } from './open.ts';
import { connectionsSection } from './section.ts';

const source: ConnectionSource = {
  summary: 'A connection that the configuration names.',
  prefix: '@',
  open(name = '', shell) {
    const connections = shell.configuration.section(connectionsSection);
    const connection = connections?.get(name);
    if (connection) return openConnection(shell, name, connection);

    // Someone who has named no connections means a database, as they would in psql.
    if (connections?.size) shell.output.warn(`no connection is named "${name}", so "@${name}" is taken for a database`);
    return undefined;
  },
};

const list = command({
  name: 'connections',
  summary: 'List the named connections, which \\c @NAME opens.',
  run({ configuration, printing }) {
    const connections = configuration.section(connectionsSection) ?? [];
    const rows = [...connections].map(([name, connection]) => [
      `@${name}`,
      describeDestination(connection),
      connection.summary ?? '',
    ]);
    return printing.print({ title: 'Named connections', columns: ['Name', 'Destination', 'Description'], rows });
  },
});

export default {
  title: 'Named connections',
  commands: [list],
  connectionSources: [source],
  configuration: [connectionsSection],
} satisfies Plugin;
