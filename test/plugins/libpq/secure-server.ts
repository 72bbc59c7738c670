import { afterAll, beforeAll } from 'vitest';
import { startServer } from '../../support/server.ts';
import { useWorkspace } from '../../support/workspace.ts';
import { authority, hasOpenssl } from './certificates.ts';

const RULES = `
local all postgres trust
local all all scram-sha-256
host all postgres all trust
hostssl all tls_only all trust
hostnossl all plain_only all trust
hostssl all certified all cert
host all clear all password
host all hashed all md5
host all /^salted all scram-sha-256
`;

const ROLES = `
create role tls_only login; create role plain_only login; create role certified login;
create role clear login password 'secret'; create role salted login password 'secret';
set password_encryption = md5; create role hashed login password 'secret';
`;

/**
 * A workspace on a server with a role for each way of logging in. With OpenSSL installed the server offers TLS, and the
 * workspace's home holds its certificate, `server.crt`, and that of the `root` that signed it.
 */
export function useSecureServer() {
  const secure = { server: undefined, root: undefined };
  beforeAll(async () => {
    const files = { 'pg_hba.conf': RULES };
    if (hasOpenssl) {
      secure.root = authority(workspace.home, 'root');
      secure.root.issue('server', 'common', 'DNS:db.test,DNS:*.wild.test,IP:127.0.0.1');
      for (const name of ['root.crt', 'server.crt', 'server.key']) files[name] = workspace.read(name);
    }
    secure.server = await startServer({ files, settings: hasOpenssl ? { ssl: 'on', ssl_ca_file: 'root.crt' } : {} });
  });
  const workspace = useWorkspace(() => secure.server.env);
  beforeAll(() => workspace.sql(ROLES));
  afterAll(() => secure.server.stop());
  return Object.assign(secure, { workspace });
}
