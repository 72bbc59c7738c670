// What the shell and other plugins may know about a connection. It holds no secret.
import type { ConnectionInfo, PasswordMethod, TlsInfo } from 'tusq';
import { encodeText, readBoolean } from 'tusq/kit';
import type { ConnectContext } from './context.ts';
import type { Established } from './failover.ts';
import { isDefaultSocket } from './hosts.ts';
import { localeEncoding } from './locale-encoding.ts';
import type { Settings } from './settings.ts';

export function connectionInfo(
  established: Established,
  settings: Settings,
  env: ConnectContext['env'],
): ConnectionInfo {
  const { endpoint, channel, minorVersion, cancelKey, passwordUsed, gss } = established;
  const { parameters, user, database } = settings;
  return {
    database,
    user,
    host: endpoint.host.name || endpoint.host.address,
    isDefaultSocket: isDefaultSocket(endpoint.host),
    address: 'host' in endpoint.socket ? endpoint.socket.host : undefined,
    tunnel: endpoint.host.tunnel?.name,
    port: endpoint.host.port,
    options: parameters.options ?? '',
    service: parameters.service,
    serviceFile: parameters.servicefile,
    isReplication: Boolean(parameters.replication) && readBoolean(parameters.replication!) !== false,
    protocolVersion: `3.${minorVersion}`,
    processId: cancelKey?.readInt32BE() ?? 0,
    passwordUsed,
    tls: channel?.info,
    gss,
    hashPassword,
    localeEncoding: () => localeEncoding(env),
  };
}

export function securityBanner({ tls, gss }: ConnectionInfo): string | undefined {
  if (gss?.encrypts) return 'GSSAPI-encrypted connection';
  return tls && tlsBanner(tls);
}

function tlsBanner({ protocol, cipher, alpn = 'none' }: TlsInfo): string {
  return `SSL connection (protocol: ${protocol}, cipher: ${cipher}, compression: off, ALPN: ${alpn})`;
}

async function hashPassword(password: string, method: PasswordMethod): Promise<string> {
  const { md5, scramVerifier } = await import('./password-hashes.ts');
  if (method.name === 'md5') return `md5${md5(password, encodeText(method.role))}`;
  return scramVerifier(password, method.iterations);
}
