import { expect, test } from 'vitest';
import { mayHaveCredentials } from '../../../plugins/libpq/credential-cache.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { home, write } = useWorkspace();
write('ticket', '');
write(`ticket_${process.geteuid!()}`, '');
write('conf.d/cache.conf', '[libdefaults]\n default_ccache_name = KCM:\n');
write('backups.d/cache.conf~', '[libdefaults]\n default_ccache_name = KCM:\n');
const NOWHERE = '[libdefaults]\n default_ccache_name = none\n default_client_keytab_name = none\n';

test.each([
  [{}, '', false],
  [{ KRB5CCNAME: 'FILE:ticket' }, '', true],
  [{ KRB5CCNAME: 'missing' }, 'default_ccache_name = KCM:', false],
  [{ KRB5CCNAME: 'KEYRING:persistent:1' }, '', true],
  [{ KRB5_CLIENT_KTNAME: 'ticket' }, '', true],
  [{}, 'default_ccache_name = FILE:ticket_%{uid}', true],
  [{}, '# default_ccache_name = KCM:', false],
  [{}, 'includedir conf.d', true],
  [{}, 'includedir backups.d', false],
  [{}, 'include krb5.conf\ndefault_ccache_name = none', false],
])('with %j and the configuration %j, credentials may exist: %s', (env, configuration, expected) => {
  write('krb5.conf', `${configuration}\n${NOWHERE}`);
  expect(mayHaveCredentials({ cwd: home, env: { KRB5_CONFIG: 'krb5.conf', ...env } })).toBe(expected);
});
