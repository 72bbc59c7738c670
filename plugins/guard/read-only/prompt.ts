import type { PromptEscape, Variables } from 'tusq';

const DEFAULT_PROMPT = '%/%R%x%# ';

/** It follows what the server reports, so it goes if the user turns the setting off. */
export const promptMark: PromptEscape = {
  name: 'read-only',
  summary: '"[read-only] " while the session refuses to write.',
  expand({ database }) {
    const isOn = (name: string): boolean => database.reported(name) === 'on';
    return isOn('default_transaction_read_only') || isOn('in_hot_standby') ? '[read-only] ' : '';
  },
};

/** A prompt of the user's own is left alone. The second prompt gets the mark too, so that lines stay aligned. */
export function showInDefaultPrompts(variables: Variables): void {
  for (const name of ['PROMPT1', 'PROMPT2']) {
    if (variables.get(name) === DEFAULT_PROMPT) variables.set(name, `%{${promptMark.name}}${DEFAULT_PROMPT}`);
  }
}
