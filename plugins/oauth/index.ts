import type { Plugin } from 'tusq';
import { tokenByDeviceFlow } from './device-flow.ts';
import { tokenCommands, tokenFromCommand } from './token-command.ts';

export default {
  title: 'OAuth',
  configuration: [tokenCommands],
  environment: [{ name: 'PGOAUTHDEBUG', summary: 'UNSAFE lets an OAuth issuer be reached without HTTPS.' }],
  logins: {
    oauth: async (request, shell) => (await tokenFromCommand(request, shell)) ?? tokenByDeviceFlow(request, shell),
  },
} satisfies Plugin;
