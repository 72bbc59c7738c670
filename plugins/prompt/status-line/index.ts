import type { Plugin, Shell, StatementHook, StatusLine } from 'tusq';
import { featureSwitch, parseStyle } from 'tusq/kit';
import { colourKey } from './colour-key.ts';
import { fitStatus, joinParts } from './fit.ts';

const INVERSE = '7';
const TRANSACTIONS = { idle: 'no transaction', open: 'in transaction', failed: 'failed transaction' };

const statusLine = featureSwitch('STATUS_LINE', 'off', 'Whether a status line stands below the prompt.');

const lastStatement = (): { milliseconds?: number } => ({});

const stopwatch: StatementHook = {
  when: 'prompt',
  after({ state, milliseconds }) {
    state(lastStatement).milliseconds = milliseconds;
  },
};

function describeTime(milliseconds: number): string {
  if (milliseconds < 1000) return `${milliseconds.toFixed(1)} ms`;
  if (milliseconds < 60_000) return `${(milliseconds / 1000).toFixed(2)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** It is drawn inverse, so the colour is that of the bar. */
function styleOf({ output, variables }: Shell): string | undefined {
  if (!output.terminal(output.stdout)?.colour) return undefined;
  const colour = parseStyle(variables.get('STATUS_COLOUR') ?? 'none');
  return colour ? `${INVERSE};${colour}` : INVERSE;
}

function status(shell: Shell): StatusLine | undefined {
  const { variables, database, output, state } = shell;
  if (!statusLine.isOn(variables)) return undefined;
  const { connection } = database;
  const transaction = TRANSACTIONS[database.transaction];
  const { milliseconds } = state(lastStatement);
  const time = milliseconds === undefined ? undefined : describeTime(milliseconds);
  return {
    // It is read whenever it is drawn, so it follows a window that is resized.
    get text() {
      if (!connection) return joinParts(['not connected', time]);
      const columns = output.terminal(output.stdout)?.columns || Infinity;
      return fitStatus({ connection, transaction, time }, columns);
    },
    style: styleOf(shell),
  };
}

export default {
  title: 'Status line',
  promptListeners: [{ status }],
  hooks: [stopwatch],
  connectionKeys: [colourKey],
  variables: [statusLine.variable, { name: 'STATUS_COLOUR', summary: 'The colour of the status line, such as red.' }],
} satisfies Plugin;
