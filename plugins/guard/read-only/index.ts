import type { CommandWrapper, Plugin, ShellFlag, Variable } from 'tusq';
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

/** `false` does not undo the flag. */
function variablesOfKey(isOn: boolean): Record<string, string> {
  return isOn ? { [VARIABLE]: 'on' } : {};
}

const key = connectionKey({
  name: 'readOnly',
  summary: 'Whether sessions on this connection refuse to write.',
  schema: asTrueOrFalse,
  remark: (isOn) => (isOn ? 'read-only' : undefined),
  variables: variablesOfKey,
  // Another host name, port or tunnel may lead to the same server, so leaving by those must not end it.
  open: (isOn, { source }) => ({ ...source, lastingVariables: variablesOfKey(isOn) }),
});

const tellOfEnd: CommandWrapper = {
  command: 'connect',
  async run({ next, variables, output }) {
    const wasOn = variables.get(VARIABLE) !== undefined;
    const outcome = await next();
    const isOn = variables.get(VARIABLE) !== undefined;
    if (wasOn && !isOn) output.info('Read-only mode is off: this connection does not have readOnly.');
    return outcome;
  },
};

export default {
  title: 'Read-only sessions',
  flags: [flag],
  variables: [variable],
  connectionKeys: [key],
  commandWrappers: [tellOfEnd],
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
