import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openLink } from '../../../plugins/libpq/open-link.ts';
import { Failure } from '../../../core/errors.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { check } from './beside-psql.ts';
import { authentication, frame, int32, join, useMockServer } from './mock-server.ts';

const workspace = useWorkspace();
const mock = useMockServer();
const OK = authentication(0);
const READY = join(OK, frame('S', 'server_version\x0018.0\0'), frame('K', int32(1), int32(2)), frame('Z', 'I'));
const SCRAM = authentication(10, 'SCRAM-SHA-256\0\0');
const CLOSED = 'server closed the connection unexpectedly';
const challenge = (rest) => (message) => authentication(11, `r=${String(message).split('r=')[1]}x,${rest}`);

async function meets(replies, settings, expected, differs = '') {
  const port = await mock.answering(...replies);
  await check(workspace, `psql -w "port=${port} password=secret ${settings}"`, expected, { differs });
}

test.each([
  ['hangs up', '', CLOSED],
  ['answers with an error', frame('E', 'Mforged\0\0'), 'server sent an error response during SSL exchange'],
  ['is a web server', 'HTTP/1.1 400', 'received invalid response to SSL negotiation: H'],
])('asked for TLS, the server %s', (_, reply, expected) => meets([reply], '', expected));

test('plain text that follows the offer of TLS is not trusted', () =>
  meets(
    [join('S', READY)],
    'sslmode=require',
    'received unencrypted data after SSL response',
    'libpq hands it to OpenSSL, which fails',
  ));

test.each([
  ['hangs up', [''], CLOSED],
  ['stops within a header', ['R\0\0'], CLOSED],
  ['stops within a frame', [OK.subarray(0, 7)], CLOSED],
  ['stops before it is ready', [OK], CLOSED],
  ['is an SSH server', ['SSH-2.0-OpenSSH\r\n'], 'expected authentication request from server, but received S'],
  ['is ready without authentication', [frame('Z', 'I')], 'but received Z'],
  ['cannot fork', ['Ecould not fork new process for connection: no memory\n\0'], 'could not fork'],
  ['asks for OAuth', [authentication(10, 'OAUTHBEARER\0\0')], 'oauth_issuer and oauth_client_id are not both set'],
  ['asks for an unknown method', [authentication(99)], 'authentication method 99 not supported'],
  ['offers an unknown mechanism', [authentication(10, 'X\0\0')], "none of the server's SASL"],
  ['offers binding without TLS', [authentication(10, 'SCRAM-SHA-256-PLUS\0\0')], 'over a non-SSL connection'],
  ['changes the nonce', [SCRAM, authentication(11, 'r=x,s=AAAA,i=1')], 'nonce mismatch'],
  ['gives no iterations', [SCRAM, challenge('s=AAAA,i=0')], 'invalid iteration count'],
  [
    'does not know the password',
    [SCRAM, challenge('s=AAAA,i=1'), join(authentication(12, `v=${Buffer.alloc(32).toString('base64')}`), READY)],
    'incorrect server signature',
  ],
])('the server %s', (_, replies, expected) => meets(replies, 'sslmode=disable', expected));

test.each([
  ['gives a negative length', [join('R', int32(-1))], 'lost synchronization'],
  ['gives a huge length', [join(OK, 'S', int32(2 ** 31 - 1))], 'lost synchronization'],
  ['leaves out the salt', [authentication(5)], 'insufficient data in "R" message'],
  ['leaves a mechanism open', [authentication(10, 'SCRAM')], 'insufficient data in "R" message'],
  ['leaves an error open', [frame('E', 'Mopen')], 'insufficient data in "E" message'],
  ['gives a short cancel key', [join(OK, frame('K', int32(1)))], 'invalid BackendKeyData'],
  ['sends a row', [join(OK, frame('D'))], 'unexpected response from server'],
  ['raises the version', [frame('v', int32(0x30002), int32(0))], 'invalid protocol negotiation'],
  ['continues GSSAPI that never began', [authentication(8, 'x')], 'out of turn'],
  ['continues what never began', [authentication(11, 'r=x')], 'out of turn'],
  ['abandons SCRAM', [SCRAM, READY], 'server did not complete SCRAM authentication'],
  ['skips its proof', [SCRAM, challenge('s=AAAA,i=1'), READY], 'server did not complete SCRAM authentication'],
  ['turns from SCRAM to clear text', [SCRAM, authentication(3)], 'duplicate authentication request'],
])('the server %s', (_, replies, expected) =>
  meets(replies, 'sslmode=disable', expected, 'libpq has other words, or lets it pass'),
);

test.each(['require_auth=scram-sha-256', 'channel_binding=require'])(
  'under %s, the password is withheld',
  async (rule) => {
    let heard = '';
    const port = await mock.serve((socket) =>
      socket.on('data', (message) => (heard += message)).once('data', () => socket.write(authentication(3))),
    );
    await check(workspace, `psql "port=${port} sslmode=disable password=secret ${rule}"`, /requir.*\nexit 2/);
    expect(heard).toContain('postgres');
    expect(heard).not.toContain('secret');
  },
);

test('a server that reports no settings is asked whether it is a standby', async () => {
  const row = join(frame('D', '\0\x01', int32(1), 't'), frame('C', 'SELECT 1\0'), frame('Z', 'I'));
  await meets([READY, row], 'sslmode=disable target_session_attrs=primary', 'is in hot standby', 'no row description');
});

test('Ctrl-C while connecting ends the shell as the signal would', async () => {
  const port = await mock.serve(() => shell.kill('SIGINT'));
  const shell = workspace.run(['-X', '-p', String(port), '-c', 'select 1']);
  expect(await shell).toMatchObject({ exitCode: 130, stdout: '', stderr: '' });
});

test('any damage to the start-up gives a session or a plain failure', async () => {
  const valid = join(authentication(5, 'salt'), READY);
  let reply;
  const port = await mock.answering(() => reply);
  const context = {
    env: { HOME: workspace.home },
    cwd: workspace.home,
    askPassword: 'never',
    tokens: new Map(),
    login: async () => undefined,
    format: () => 'refused',
    warn: () => {},
    onInterrupt: () => () => {},
  };
  const target = `host=127.0.0.1 port=${port} user=u password=p sslmode=disable`;
  const damage = fc.array(fc.tuple(fc.nat(valid.length - 1), fc.nat(255)), { maxLength: 3 });
  const property = fc.asyncProperty(damage, fc.nat(20), async (changes, cut) => {
    reply = Buffer.from(valid.subarray(0, valid.length - cut));
    for (const [at, byte] of changes) reply[at] = byte;
    await openLink({ target }, context).then(
      (link) => link.close(),
      (error) => expect(error).toBeInstanceOf(Failure),
    );
  });
  await fc.assert(property, { seed: 4, numRuns: 300 });
});
