import type { ConnectRequest, ConnectionInfo, Link, LinkRequest, PasswordMethod, TlsInfo } from 'tusq';
import { encodeText, fail, type Parameters } from 'tusq/kit';
import { PasswordMissing } from './authentication.ts';
import { parseTarget } from './connection-string.ts';
import { Dialer } from './dialer.ts';
import { inHome } from './files.ts';
import { isSameHost, listHosts, SOCKET_DIRECTORIES } from './hosts.ts';
import { streamOf } from './link.ts';
import { localeEncoding } from './locale-encoding.ts';
import { requestedParameters, withDefaults } from './parameters.ts';
import { findPassword, readPasswordFile } from './password-file.ts';
import { Search, shuffled, type Candidate, type Found } from './search.ts';
import { checkSettings, type Settings } from './settings.ts';
import type { Surroundings } from './surroundings.ts';

/** What a link was made with, for a later one to reuse. It is kept off the link, since it holds the password. */
interface Login {
  readonly parameters: Parameters;
  /** Gives the password anew for each connection. */
  readonly freshPassword: (() => Promise<string>) | undefined;
}

const logins = new WeakMap<ConnectionInfo, Login>();

/** Connects as libpq would, asking for a password as psql would. It fails with libpq's message. */
export async function openLink(linkRequest: LinkRequest, surroundings: Surroundings): Promise<Link> {
  const { source } = linkRequest;
  const request = withSource(linkRequest);
  const previous = linkRequest.previous && logins.get(linkRequest.previous.info);
  const { requested, isSameLogin } = readRequest(request, previous);
  await askInAdvance(requested, request, previous, surroundings);
  if (surroundings.onTerminal && surroundings.env.PGCLIENTENCODING === undefined) requested.client_encoding = 'auto';

  const supplier = isSameLogin ? previous?.freshPassword : source?.password?.bind(source);
  const freshPassword = requested.password ? undefined : supplier;
  const parameters = withDefaults(requested, surroundings);
  if (freshPassword) delete parameters.password;
  const dialer = new Dialer(checkSettings(parameters), surroundings);
  try {
    return await connect(dialer, surroundings, freshPassword);
  } catch (error) {
    if (!(error instanceof PasswordMissing) || surroundings.askPassword !== 'when-needed') throw error;
    // The server does not wait while the user types: it is called again.
    parameters.password = await askPassword(parameters.user, surroundings);
    return connect(dialer, surroundings);
  }
}

/** The request over what its source gave, whose `dbname` may be a connection string. */
function withSource(request: LinkRequest): ConnectRequest {
  if (!request.source) return request;
  const { dbname = '', ...fromSource } = request.source.parameters;
  const parameters = { ...fromSource, ...parseTarget(dbname), ...request.parameters };
  return { target: request.target, parameters, reusePrevious: false };
}

function readRequest(request: ConnectRequest, previous: Login | undefined): ReturnType<typeof requestedParameters> {
  try {
    return requestedParameters(request, previous?.parameters);
  } catch (error) {
    throw Object.assign(error as Error, { name: 'InvalidConnectRequest' });
  }
}

/** The questions of `-u` and `-W`. */
async function askInAdvance(
  requested: Parameters,
  { target = '', parameters }: ConnectRequest,
  previous: Login | undefined,
  surroundings: Surroundings,
): Promise<void> {
  const user = surroundings.askUser ? await surroundings.ask('User name: ') : undefined;
  if (user) requested.user = user;
  if (surroundings.askPassword !== 'always') return;
  const password = await askPassword(previous && parameters?.user, surroundings);
  // As in psql, the answer gives way to a connection string at start-up, but not in \c.
  if (password && (previous || parseTarget(target).password === undefined)) requested.password = password;
}

async function askPassword(user: string | undefined, surroundings: Surroundings): Promise<string> {
  return (await surroundings.ask(user ? `Password for user ${user}: ` : 'Password: ', { secret: true })) ?? '';
}

async function connect(
  dialer: Dialer,
  surroundings: Surroundings,
  freshPassword?: Login['freshPassword'],
): Promise<Link> {
  const { settings } = dialer;
  const listed = candidates(settings, surroundings);
  const search = async (hosts: readonly Candidate[]): Promise<Link> => {
    const password = await freshPassword?.();
    const found = await new Search(dialer, surroundings).run(
      password ? hosts.map((host) => ({ ...host, password, passwordFile: undefined })) : hosts,
    );
    const { wire, endpoint, channel, cancelKey } = found;
    const info = { ...describe(found, settings), hashPassword, localeEncoding: () => localeEncoding(surroundings.env) };
    logins.set(info, { parameters: settings.parameters, freshPassword });
    return {
      ...streamOf(wire),
      info,
      reported: found.reported,
      banner: channel && describeTls(channel.info),
      cancel: async () =>
        dialer.cancel(endpoint, channel ? 'required' : 'none', cancelKey ?? fail('no cancellation key received')),
      // The same host comes first, so that a side connection sees the same data.
      reopen: () =>
        search(hosts.toSorted((one, other) => +isSameHost(other, endpoint.host) - +isSameHost(one, endpoint.host))),
    };
  };
  return search(settings.shuffleHosts ? shuffled(listed) : listed);
}

/** The hosts, each with its password. */
function candidates({ parameters, user, database }: Settings, surroundings: Surroundings): Candidate[] {
  const hosts = listHosts(parameters, surroundings);
  const file = parameters.password ? undefined : passwordFile(parameters, surroundings);
  const entries = file ? readPasswordFile(file, surroundings, (text) => surroundings.warn(text)) : '';
  return hosts.map((host) => {
    const isDefaultSocket = SOCKET_DIRECTORIES.some((directory) => directory === host.name);
    const names = [host.name || host.address, ...(isDefaultSocket ? ['localhost'] : [])];
    const stored = findPassword(entries, { hosts: names, port: host.port, database, user });
    return { ...host, password: stored ?? parameters.password ?? '', passwordFile: stored ? file : undefined };
  });
}

function passwordFile(parameters: Parameters, surroundings: Surroundings): string | undefined {
  return parameters.passfile || inHome('.pgpass', surroundings);
}

function describe(
  { endpoint, channel, ...greeting }: Found,
  { parameters, user, database }: Settings,
): Omit<ConnectionInfo, 'hashPassword' | 'localeEncoding'> {
  return {
    database,
    user,
    host: endpoint.host.name || endpoint.host.address,
    isDefaultSocket: SOCKET_DIRECTORIES.some((directory) => directory === endpoint.host.name),
    address: 'host' in endpoint.socket ? endpoint.socket.host : undefined,
    port: endpoint.host.port,
    options: parameters.options ?? '',
    service: parameters.service,
    protocolVersion: `3.${greeting.minorVersion}`,
    processId: greeting.cancelKey?.readInt32BE() ?? 0,
    passwordUsed: greeting.passwordUsed,
    tls: channel?.info,
  };
}

function describeTls({ protocol, cipher, alpn = 'none' }: TlsInfo): string {
  return `SSL connection (protocol: ${protocol}, cipher: ${cipher}, compression: off, ALPN: ${alpn})`;
}

async function hashPassword(password: string, method: PasswordMethod): Promise<string> {
  const { md5, scramVerifier } = await import('./password-hashes.ts');
  return method.name === 'md5'
    ? `md5${md5(password, encodeText(method.role))}`
    : scramVerifier(password, method.iterations);
}
