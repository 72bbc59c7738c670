import type { Plugin, ShellFlag, Variable } from 'tusq';
import { asTrueOrFalse, connectionKey, parseBoolean } from 'tusq/kit';
import { promptMark, showInDefaultPrompts } from './prompt.ts';
import { requireReadOnly } from './verify.ts';

const VARIABLE = 'CONNECT_READ_ONLY';

const variable: Variable = {
  name: VARIABLE,
  summary: 'If on, new sessions refuse to write, as under --read-only.',
  values: ['on', 'off'],
  // Off is kept as unset, which leaves the listener asleep.
  assign: (value) => (value !== undefined && parseBoolean(value || 'on', VARIABLE) ? 'on' : undefined),
};

const flag: ShellFlag = {
  long: ['read-only'],
  group: 'Where to connect',
  summary: 'Make every session refuse to write.',
  apply: (_value, { variables }) => variables.set(VARIABLE, 'on'),
};

const key = connectionKey({
  name: 'readOnly',
  summary: 'Whether sessions on this connection refuse to write.',
  schema: asTrueOrFalse,
  // `false` does not undo the flag.
  variables: (isOn): Record<string, string> => (isOn ? { [VARIABLE]: 'on' } : {}),
});

export default {
  title: 'Read-only sessions',
  flags: [flag],
  variables: [variable],
  connectionKeys: [key],
  promptEscapes: [promptMark],
  lifecycle: [
    {
      whileSet: VARIABLE,
      // Never by SET: RESET would undo that, and a pooler would hand it on to its other clients.
      sessionDefaults: () => ({ default_transaction_read_only: 'on' }),
      async connecting({ session, variables }) {
        await requireReadOnly(session);
        showInDefaultPrompts(variables);
      },
    },
  ],
} satisfies Plugin;
