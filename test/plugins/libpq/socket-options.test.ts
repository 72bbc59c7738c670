import fs from 'node:fs';
import os from 'node:os';
import { execFileSync } from 'node:child_process';
import { expect, inject, test } from 'vitest';
import { useWorkspace } from '../../support/workspace.ts';
import { check } from './beside-psql.ts';
import { withoutKoffi } from './without-koffi.ts';

const workspace = useWorkspace();
const { root, env } = inject('server');
const owner = fs.statSync(`${root}/.s.PGSQL.${env.PGPORT}`).uid;
const account = execFileSync('id', ['-nu', String(owner)], { encoding: 'utf8' }).trim();

test('requirepeer lets only the named account be the server', async () => {
  await check(workspace, `psql "host=${root} requirepeer=${account}" -Atc 'select 1'`, '1\nexit 0');
  await check(workspace, `psql "host=${root} requirepeer=other"`, `but actual peer user name is "${account}"\nexit 2`);
});

test.each([
  ['keepalives_idle', 'TCP_KEEPIDLE'],
  ['keepalives_interval', 'TCP_KEEPINTVL'],
  ['keepalives_count', 'TCP_KEEPCNT'],
])('the system judges %s', (keyword, option) =>
  check(workspace, `psql ${keyword}=99999`, `setsockopt(${option}) failed: Invalid argument\nexit 2`),
);

test('the socket has the TCP settings', async () => {
  const spy = workspace.write(
    'options.cjs',
    `const net = require('node:net');
     const koffi = require(${JSON.stringify(`${import.meta.dirname}/../../../node_modules/koffi`)});
     const getsockopt = koffi.load(null).func('int getsockopt(int, int, int, void *, _Inout_ uint32_t *)');
     const { write } = net.Socket.prototype;
     net.Socket.prototype.write = function (...args) {
       net.Socket.prototype.write = write;
       const values = [4, 5, 6, 18].map((option) => {
         const value = Buffer.alloc(4);
         getsockopt(this._handle.fd, 6, option, value, [4]);
         return value.readInt32${os.endianness()}();
       });
       require('node:fs').writeFileSync('options', values.join(' '));
       return write.apply(this, args);
     };`,
  );
  const target = 'keepalives_idle=71 keepalives_interval=13 keepalives_count=4 tcp_user_timeout=45000';
  await workspace.run([target, '-c', 'select 1'], { env: { NODE_OPTIONS: `--require ${spy}` } });
  expect(workspace.read('options')).toBe('71 13 4 45000');
});

test('without koffi, the TCP settings still connect and requirepeer is refused', async () => {
  const options = { env: withoutKoffi(workspace) };
  expect(await workspace.bash(`tusq 'keepalives_idle=5 keepalives_count=3' -Atc 'select 1'`, options)).toBe('1\n');
  expect(await workspace.bash(`tusq 'host=${root} requirepeer=${account}'`, options)).toMatch(/package koffi\n$/);
});
