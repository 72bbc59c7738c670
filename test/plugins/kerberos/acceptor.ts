import { execFileSync } from 'node:child_process';

/** Accepts the token on standard input as a server does, and stores the credential that came with it. */
const PROGRAM = `
  const koffi = require('koffi');
  const library = koffi.load('libgssapi_krb5.so.2');
  koffi.struct('buffer', { length: 'size_t', value: 'void *' });
  const accept = library.func(\`uint32_t gss_accept_sec_context(_Out_ uint32_t *minor, _Inout_ void **context, void *own,
    buffer *token, void *bindings, void *client, void *mechanism, _Out_ buffer *reply, void *flags, void *lifetime,
    _Out_ void **delegated)\`);
  const store = library.func(\`uint32_t gss_store_cred(_Out_ uint32_t *minor, void *credential, int usage, void *mechanism,
    uint32_t overwrite, uint32_t asDefault, void *stored, void *storedUsage)\`);
  const FOR_INITIATING = 1;

  const token = require('node:fs').readFileSync(0);
  const delegated = [null];
  const input = { length: token.length, value: token };
  if (accept([0], [null], null, input, null, null, null, {}, null, null, delegated) !== 0) throw new Error('not accepted');
  if (delegated[0] && store([0], delegated[0], FOR_INITIATING, null, 1, 1, null, null) !== 0) throw new Error('not stored');
`;

/**
 * Stands in for server 16, which keeps a delegated credential: that of `token`, if it has one, goes to the cache that
 * `env` names. It runs in a process of its own, since the library reads the environment of its process.
 */
export function acceptToken(token: Buffer, env: Record<string, string>) {
  execFileSync(process.execPath, ['-e', PROGRAM], { input: token, env, cwd: import.meta.dirname, stdio: 'pipe' });
}
