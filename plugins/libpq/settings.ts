import { fail, type Keyword, type Parameters } from 'tusq/kit';
import { parseRequirement, type Requirement } from './auth-requirement.ts';

/** The values of each keyword that has a fixed set, with the default first. */
const CHOICES = {
  channel_binding: ['prefer', 'disable', 'require'],
  sslmode: ['prefer', 'disable', 'allow', 'require', 'verify-ca', 'verify-full'],
  sslnegotiation: ['postgres', 'direct'],
  sslcertmode: ['allow', 'disable', 'require'],
  gssencmode: ['prefer', 'disable', 'require'],
  target_session_attrs: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
  load_balance_hosts: ['disable', 'random'],
  min_protocol_version: ['3.0', '3.2', 'latest'],
  max_protocol_version: ['3.0', '3.2', 'latest'],
} as const;

const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;
const SCRAM_KEY_LENGTH = 32;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];
type TlsVersion = (typeof TLS_VERSIONS)[number];

/** The parameters, checked and in the form in which they are used. */
export interface Settings {
  readonly parameters: Parameters;
  readonly user: string;
  readonly database: string;
  readonly requirement: Requirement | undefined;
  readonly channelBinding: Choice<'channel_binding'>;
  readonly sslMode: Choice<'sslmode'>;
  readonly gssMode: Choice<'gssencmode'>;
  readonly directTls: boolean;
  readonly certificateMode: Choice<'sslcertmode'>;
  readonly tlsVersions: { readonly minVersion: TlsVersion; readonly maxVersion: TlsVersion };
  /** Minor versions of protocol 3. */
  readonly protocol: { readonly min: number; readonly max: number };
  readonly sessionKind: Choice<'target_session_attrs'>;
  readonly shuffleHosts: boolean;
  readonly scramKeys: { readonly client: Buffer | undefined; readonly server: Buffer | undefined };
}

export function checkSettings(parameters: Parameters): Settings {
  return {
    parameters,
    user: parameters.user ?? '',
    database: parameters.dbname ?? '',
    requirement: parameters.require_auth ? parseRequirement(parameters.require_auth) : undefined,
    channelBinding: choice(parameters, 'channel_binding'),
    sslMode: sslMode(parameters),
    gssMode: choice(parameters, 'gssencmode'),
    directTls: parameters.sslnegotiation === 'direct',
    tlsVersions: tlsVersions(parameters),
    certificateMode: choice(parameters, 'sslcertmode'),
    protocol: protocolVersions(parameters),
    sessionKind: choice(parameters, 'target_session_attrs'),
    shuffleHosts: choice(parameters, 'load_balance_hosts') === 'random',
    scramKeys: { client: scramKey(parameters, 'client'), server: scramKey(parameters, 'server') },
  };
}

export function parseInteger(text: string, keyword: Keyword): number {
  const value = Number(text);
  const fitsInt32 = value >= -(2 ** 31) && value < 2 ** 31;
  if (/^\s*[-+]?\d+\s*$/.test(text) && fitsInt32) return value;
  return fail(`invalid integer value "${text}" for connection option "${keyword}"`);
}

function choice<Name extends keyof typeof CHOICES>(parameters: Parameters, keyword: Name): Choice<Name> {
  const choices: readonly Choice<Name>[] = CHOICES[keyword];
  const value = parameters[keyword] ?? choices[0];
  return choices.find((each) => each === value) ?? fail(`invalid ${keyword} value: "${value}"`);
}

function sslMode(parameters: Parameters): Choice<'sslmode'> {
  const trustsSystem = parameters.sslrootcert === 'system';
  const mode = trustsSystem && parameters.sslmode === undefined ? 'verify-full' : choice(parameters, 'sslmode');
  if (choice(parameters, 'sslnegotiation') === 'direct' && ['disable', 'allow', 'prefer'].includes(mode)) {
    fail(
      `weak sslmode "${mode}" may not be used with sslnegotiation=direct (use "require", "verify-ca", or "verify-full")`,
    );
  }
  if (trustsSystem && mode !== 'verify-full') {
    fail(`weak sslmode "${mode}" may not be used with sslrootcert=system (use "verify-full")`);
  }
  return mode;
}

function tlsVersions(parameters: Parameters): Settings['tlsVersions'] {
  const version = (keyword: Keyword, ifUnset: TlsVersion, ifEmpty: TlsVersion): TlsVersion => {
    const text = (parameters[keyword] ?? ifUnset) || ifEmpty;
    const known = TLS_VERSIONS.find((each) => each.toLowerCase() === text.toLowerCase());
    return known ?? fail(`invalid "${keyword}" value: "${text}"`);
  };
  const minVersion = version('ssl_min_protocol_version', 'TLSv1.2', 'TLSv1');
  const maxVersion = version('ssl_max_protocol_version', 'TLSv1.3', 'TLSv1.3');
  if (minVersion > maxVersion) fail('invalid SSL protocol version range');
  return { minVersion, maxVersion };
}

function protocolVersions(parameters: Parameters): Settings['protocol'] {
  const minor = (version: Choice<'max_protocol_version'>): number => (version === '3.0' ? 0 : 2);
  const min = minor(choice(parameters, 'min_protocol_version'));
  const max = parameters.max_protocol_version === undefined ? min : minor(choice(parameters, 'max_protocol_version'));
  if (min > max) fail('"min_protocol_version" is greater than "max_protocol_version"');
  return { min, max };
}

function scramKey(parameters: Parameters, side: 'client' | 'server'): Buffer | undefined {
  const text = parameters[`scram_${side}_key`];
  if (text === undefined) return undefined;
  const key = Buffer.from(text, 'base64');
  if (key.toString('base64') !== text) fail(`invalid SCRAM ${side} key`);
  return key.length === SCRAM_KEY_LENGTH ? key : fail(`invalid SCRAM ${side} key length: ${key.length}`);
}
