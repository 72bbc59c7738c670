import type { KeyBinding, Plugin } from 'tusq';
import { featureSwitch } from 'tusq/kit';
import { formatSql } from './format.ts';

const formatKey = featureSwitch('FORMAT_KEY', 'on', 'Whether Alt-Q formats the text at the prompt.');

const formatText: KeyBinding = {
  name: 'format-text',
  summary: 'Lay out the text, without changing its tokens.',
  keys: ['M-q'],
  viCommandKeys: ['='],
  async run({ text, sql, variables }) {
    if (!formatKey.isOn(variables) || text.trim() === '') return undefined;
    return { text: await formatSql(text, sql) };
  },
};

export default { title: 'Formatter', keyBindings: [formatText], variables: [formatKey.variable] } satisfies Plugin;
