import type { ConnectionParameters } from 'tusq';
import type { ConfiguredConnection } from './section.ts';

const URI = /^postgres(?:ql)?:\/\/(?:.*@)?(?<servers>[^/?]*)\/?(?<dbname>[^?]*)\??(?<query>.*)/s;
const SERVER = /^(?<host>\[.*\]|[^:]*):?(?<port>.*)/s;
const PAIR = /\s*(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(?!['\s])((?:[^\s\\]|\\.)*))\s*/gsy;

/** Where a connection leads and how, for the list. Only keys that cannot be secret are shown. */
export function describeDestination(connection: ConfiguredConnection): string {
  const parameters = withTargetRead(connection.parameters);
  const { service } = parameters;
  // A connection string within one is not read, and may hold a password too.
  const dbname = /[=:]/.test(parameters.dbname ?? '') ? undefined : parameters.dbname;
  const place = [describeServers(parameters), dbname].filter(Boolean).join('/');
  const gateway = gatewayOf(connection);
  const isReadOnly = [...connection.added].some(([key, value]) => key.name === 'readOnly' && value === true);
  const remarks = [service && `service ${service}`, gateway && `through ssh ${gateway}`, isReadOnly && 'read-only'];
  const remark = remarks.filter(Boolean).join(', ');
  return remark ? `${place} (${remark})`.trimStart() : place;
}

/** The `ssh` plugin's value keeps the text that the user wrote, which has no room for a password. */
function gatewayOf({ added }: ConfiguredConnection): string | undefined {
  const value = [...added].find(([key]) => key.name === 'ssh')?.[1];
  const hasText = typeof value === 'object' && value !== null && 'text' in value;
  return hasText ? String(value.text) : undefined;
}

/** One port serves all hosts, and several go with them in order. */
function describeServers({ host, hostaddr, port = '' }: ConnectionParameters): string {
  const ports = port.split(',');
  const names = (host || hostaddr || '').split(',');
  const servers = names.map((name, index) => {
    const ownPort = ports.length === 1 ? port : ports[index];
    if (!ownPort) return name;
    const isIpv6 = /^[\da-f]*:/i.test(name);
    return isIpv6 ? `[${name}]:${ownPort}` : `${name}:${ownPort}`;
  });
  return servers.join(',');
}

/** `dbname` may be a connection string, which overrides the keys. A doubtful one is left out, as it may show a password. */
function withTargetRead({ dbname = '', ...keys }: ConnectionParameters): ConnectionParameters {
  if (URI.test(dbname)) return { ...keys, ...readUri(dbname) };
  if (/[=:]/.test(dbname)) return { ...keys, ...readPairs(dbname) };
  return { ...keys, dbname };
}

function readUri(uri: string): ConnectionParameters {
  // With an `@` after the `?`, what looks like the host may be the end of a password.
  if (/\?.*@/s.test(uri)) return {};
  const { servers = '', dbname = '', query } = URI.exec(uri)!.groups!;
  const addresses = servers.split(',').map((server) => SERVER.exec(server)!.groups!);
  const host = addresses.map((address) => address.host).join(',');
  const port = addresses.map((address) => address.port).join(',');
  // Then it is a password whose `@` is missing.
  if (/[^\d,]/.test(port)) return {};
  const given = Object.entries({ host, port, dbname }).filter(([, value]) => value !== '');
  return Object.fromEntries([...given, ...new URLSearchParams(query)]);
}

function readPairs(text: string): ConnectionParameters {
  const pairs = [...text.matchAll(PAIR)];
  const isWhole = pairs.map(([pair]) => pair).join('') === text;
  if (!isWhole) return {};
  const entries = pairs.map(
    ([, keyword, quoted, bare]) => [keyword!, (quoted ?? bare!).replace(/\\(.)/gs, '$1')] as const,
  );
  return Object.fromEntries(entries);
}
