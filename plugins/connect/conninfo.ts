import type { ConnectionInfo, TlsInfo } from 'tusq';
import { command } from 'tusq/kit';

type Facts = Record<string, string>;

export const conninfo = command({
  name: 'conninfo',
  summary: 'Describe the present connection.',
  async run({ database, output, printing }) {
    const { connection } = database;
    if (!connection) return output.stdout.write('You are currently not connected to a database.\n');
    const facts: Facts = {
      Database: connection.database,
      'Client User': connection.user,
      ...hostFacts(connection),
      'Server Port': connection.port,
      ...(connection.tunnel && { Tunnel: connection.tunnel }),
      Options: connection.options,
      'Protocol Version': connection.protocolVersion,
      'Password Used': String(connection.passwordUsed),
      'GSSAPI Authenticated': String(connection.gss !== undefined),
      'Backend PID': String(connection.processId),
      'SSL Connection': String(connection.tls !== undefined),
      ...(connection.tls && tlsFacts(connection.tls)),
      Superuser: database.reported('is_superuser') ?? 'unknown',
      'Hot Standby': database.reported('in_hot_standby') ?? 'unknown',
    };
    await printing.print({
      title: 'Connection Information',
      columns: ['Parameter', 'Value'],
      rows: Object.entries(facts),
    });
  },
});

export function isSocketDirectory(host: string): boolean {
  return host.startsWith('/') || host.startsWith('@');
}

function hostFacts({ host, address }: ConnectionInfo): Facts {
  if (address === undefined) return { 'Socket Directory': host };
  if (isSocketDirectory(host)) return { 'Host Address': address };
  return address === host ? { Host: host } : { Host: host, 'Host Address': address };
}

function tlsFacts({ protocol, keyBits, cipher, alpn }: TlsInfo): Facts {
  return {
    'SSL Library': 'OpenSSL',
    'SSL Protocol': protocol,
    'SSL Key Bits': String(keyBits ?? 'unknown'),
    'SSL Cipher': cipher,
    'SSL Compression': 'false',
    ALPN: alpn ?? 'none',
  };
}
