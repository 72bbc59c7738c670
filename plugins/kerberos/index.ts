import type { Plugin } from 'tusq';
import { loadGssapi } from './gssapi.ts';
import { SecurityContext } from './security-context.ts';

export default {
  title: 'Kerberos',
  environment: [{ name: 'KRB5CCNAME', summary: 'The Kerberos credential cache to log in with.' }],
  logins: {
    async gss(request, { system, state }) {
      const gssapi = await state(loadGssapi);
      return new SecurityContext(gssapi, request, system.env.KRB5CCNAME);
    },
  },
} satisfies Plugin;
