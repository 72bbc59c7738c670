import { describe, expect, inject, test } from 'vitest';
import { defaultDirectory } from '../../../plugins/libpq/hosts.ts';
import { localeEncoding } from '../../../plugins/libpq/locale-encoding.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { check } from './beside-psql.ts';

const workspace = useWorkspace();
const { root } = inject('server');
const show = (setting) => `-Atw -c "show ${setting}"`;
const NAME = show('application_name');

describe('precedence', () => {
  workspace.write('services', '[other]\nnonsense\n[one]\n# note\n  application_name=service \napplication_name=late\n');
  workspace.write('etc/pg_service.conf', '[one]\napplication_name=system\n[two]\napplication_name=system\n');
  const files = 'PGSERVICEFILE=services PGSYSCONFDIR=etc PGAPPNAME=environment';

  test.each([
    [`psql ${NAME}`, 'psql\n'],
    [`psql fallback_application_name=mine ${NAME}`, 'psql\n'],
    [`psql "application_name=''" ${NAME}`, /^\nexit 0/],
    [`${files} psql ${NAME}`, 'environment\n'],
    [`${files} psql service=one ${NAME}`, 'service\n'],
    [`${files} PGSERVICE=two psql ${NAME}`, 'system\n'],
    [`${files} psql 'service=one application_name=string' ${NAME}`, 'string\n'],
    [`psql -U nobody user=postgres ${show('session_authorization')}`, 'postgres\n'],
    [`PGUSER=nobody psql -U postgres ${show('session_authorization')}`, 'postgres\n'],
    [`psql -h '' -p '' -U '' -d '' ${show('session_authorization')}`, 'postgres\n'],
    [`PGDATABASE=dbname=postgres psql ${NAME}`, 'database "dbname=postgres" does not exist'],
    [`psql "dbname=''" -Atc 'select current_database()'`, 'postgres\n'],
  ])('%s', (line, expected) => check(workspace, line, expected));
});

test.each([
  [String.raw`psql "application_name = 'it\\'s \\\\ here'dbname=postgres" ${NAME}`, "it's \\ here\n"],
  [String.raw`psql 'application_name=a\ b' ${NAME}`, 'a b\n'],
  [`psql 'postgres://?application_name=a+b%20c&' ${NAME}`, 'a+b c\n'],
  [`psql 'postgresql://${encodeURIComponent(root)}/postgres' -Atc '\\echo :HOST'`, root],
  [`psql "options='-c work_mem=5MB'" ${show('work_mem')}`, '5MB'],
  [`PGDATESTYLE=German PGGEQO=off PGTZ=default psql ${show('datestyle')} ${show('geqo')}`, 'German, DMY\noff'],
  [`PGCLIENTENCODING=latin1 psql ${show('client_encoding')}`, 'LATIN1'],
  [`LC_ALL=C psql client_encoding=auto ${show('client_encoding')}`, 'SQL_ASCII'],
  [`psql client_encoding=auto ${show('client_encoding')}`, 'UTF8'],
  [`psql replication=database -Atc IDENTIFY_SYSTEM | cut -d'|' -f2`, /^1\n/],
  [`psql 'keepalives_idle=5 keepalives_count=3 tcp_user_timeout=900 connect_timeout=-1' ${NAME}`, 'exit 0'],
  [`psql 'gssencmode=prefer krbsrvname=x sslcompression=1 requirepeer=x' ${NAME}`, 'exit 0'],
  [`psql min_protocol_version=3.2 ${NAME}`, 'exit 0'],
])('honours %s', (line, expected) => check(workspace, line, expected));

test.each([
  ['a=b c', 'invalid connection option "a"'],
  ['port=1 c', 'missing "=" after "c"'],
  ['=x', 'invalid connection option ""'],
  ['constructor=x', 'invalid connection option'],
  ["user='x", 'unterminated quoted string'],
  ['postgres://[::1', 'looking for matching "]"'],
  ['postgres://[]', 'may not be empty'],
  ['postgres://[::1]x', 'unexpected character "x" at position 17'],
  ['postgres:///%zz', 'invalid percent-encoded token'],
  ['postgres:///a%00', 'forbidden value %00'],
  ['postgres:///a b', 'unexpected spaces'],
  ['postgres://?a', 'missing key/value separator'],
  ['postgres://?a=b=c', 'extra key/value separator'],
  ['postgres://?ssl=false', 'invalid URI query parameter: "ssl"'],
  ['postgres://?ssl=true', 'SSL was required'],
  ['requiressl=1', 'SSL was required'],
  ['port=x', 'invalid integer value "x"'],
  ['port=70000', 'invalid port number'],
  ['port=1,2', 'could not match 2 port numbers to 1 hosts'],
  ['host=a,b hostaddr=127.0.0.1', 'could not match 2 host names to 1 hostaddr values'],
  ['host=no..name', 'could not translate host name "no..name" to address'],
  ['hostaddr=x', 'could not parse network address'],
  [`host=/${'x'.repeat(100)}`, 'is too long'],
  ['connect_timeout=1s', 'invalid integer value'],
  ['keepalives=on', 'invalid integer value'],
  ['keepalives_count=x', 'invalid integer value'],
  ["sslmode=''", 'invalid sslmode value'],
  ['channel_binding=x', 'invalid channel_binding value'],
  ['sslcertmode=x', 'invalid sslcertmode value'],
  ['sslnegotiation=x', 'invalid sslnegotiation value'],
  ['sslnegotiation=direct', 'weak sslmode "prefer"'],
  ['sslrootcert=system sslmode=verify-ca', 'weak sslmode "verify-ca"'],
  ['ssl_min_protocol_version=x', 'ssl_min_protocol_version'],
  ['ssl_max_protocol_version=TLSv1.1', 'invalid SSL protocol version range'],
  ['target_session_attrs=x', 'invalid target_session_attrs value'],
  ['load_balance_hosts=x', 'invalid load_balance_hosts value'],
  ['max_protocol_version=3.1', 'invalid max_protocol_version value'],
  ['min_protocol_version=latest max_protocol_version=3.0', 'is greater than'],
  ['require_auth=x', 'invalid require_auth value'],
  ['require_auth=md5,!password', 'cannot be mixed'],
  ['require_auth=!md5,password', 'cannot be mixed'],
  ['require_auth=md5,md5', 'more than once'],
  ['scram_client_key=!', 'invalid SCRAM client key'],
  ['scram_server_key=AAAA', 'invalid SCRAM server key length: 3'],
  ['gssencmode=x', 'invalid gssencmode value'],
  ['client_encoding=x', 'FATAL:  invalid value for parameter "client_encoding"'],
])('refuses %s', (target, expected) => check(workspace, `psql -w "${target}"`, expected));

test.each([
  ['[one]\nport\n', 'syntax error in service file "broken", line 2'],
  ['[one]\nport = 1\n', 'syntax error'],
  ['[one]\nservice=two\n', 'nested'],
  ['[ones]\n', 'definition of service "one" not found'],
])('refuses the service file %j', (content, expected) => {
  workspace.write('broken', content);
  return check(workspace, 'PGSERVICEFILE=broken psql service=one', expected);
});

test('refuses a service file without end', () =>
  check(workspace, 'PGSERVICEFILE=/dev/zero psql service=one', 'is larger than 64 MB', { differs: 'our limit' }));

test('refuses a service file that is missing', () =>
  check(workspace, 'PGSERVICEFILE=none psql service=one', 'service file "none" not found'));

test('finds the default socket in either place', () => {
  const among = (...files) => defaultDirectory('5432', (file) => files.includes(file));
  expect(among('/var/run/postgresql/.s.PGSQL.5432', '/tmp/.s.PGSQL.5432')).toBe('/var/run/postgresql');
  expect(among('/var/run/postgresql', '/tmp/.s.PGSQL.5432')).toBe('/tmp');
  expect(among('/var/run/postgresql', '/tmp/.s.PGSQL.5433')).toBe('/var/run/postgresql');
  expect(among()).toBe('/tmp');
});

test.each([
  [{ LANG: 'de_DE.ISO-8859-15@euro' }, 'LATIN9'],
  [{ LANG: 'en_US.UTF-8', LC_CTYPE: 'ja_JP.eucJP' }, 'EUC_JP'],
  [{ LC_CTYPE: 'UTF-8' }, 'UTF8'],
  [{ LC_ALL: 'ru_RU.CP1251', LC_CTYPE: 'C.utf8' }, 'WIN1251'],
  [{}, 'SQL_ASCII'],
])('takes the encoding of the locale %j', (env, expected) => expect(localeEncoding(env)).toBe(expected));
