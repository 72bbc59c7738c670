import type { Command, ConnectionSource, NamedConnection, Plugin } from 'tusq';
import { runPasswordCommand } from './password.ts';

const source: ConnectionSource = {
  summary: 'A connection that the configuration names.',
  prefix: '@',
  open(name = '', shell) {
    const { connections } = shell.configuration;
    const connection = connections.get(name);
    if (!connection) {
      if (connections.size > 0)
        shell.output.warn(`no connection is named "${name}", so "@${name}" is taken for a database`);
      return undefined;
    }
    const { parameters, variables, passwordCommand } = connection;
    const password = passwordCommand === undefined ? undefined : () => runPasswordCommand(shell, name, passwordCommand);
    return { parameters, variables, password };
  },
};

/** A connection string may hold a password anywhere, so only the host of a URI is taken from it. */
function destination({ parameters: { host, dbname = '' } }: NamedConnection): string {
  const uri = /^postgres(?:ql)?:\/\/(?:.*@)?([^/?]*)(\/[^?]*)?/s.exec(dbname);
  if (uri) return /\?.*@/s.test(dbname) ? '' : uri[1]! + (uri[2] ?? '');
  return [host, /[=:]/.test(dbname) ? '' : dbname].filter(Boolean).join('/');
}

const list: Command = {
  name: 'connections',
  summary: 'List the named connections, which \\c @NAME opens.',
  run: ({ configuration, printing }) =>
    printing.print({
      title: 'Named connections',
      columns: ['Name', 'Destination', 'Description'],
      rows: [...configuration.connections].map(([name, connection]) => [
        `@${name}`,
        destination(connection),
        connection.summary ?? '',
      ]),
    }),
};

export default {
  title: 'Named connections',
  commands: [list],
  connectionSources: [source],
} satisfies Plugin;
