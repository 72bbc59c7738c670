import type { Completer, Plugin } from 'tusq';
import { choiceVariable } from 'tusq/kit';
import { commandAtEnd, completeCommand } from './backslash.ts';
import { completeSql, tokensFrom } from './sql/statement.ts';
import { completeReference } from './variables.ts';

const completer: Completer = {
  complete(request) {
    const tokens = tokensFrom(request, 0);
    const command = commandAtEnd(tokens);
    return (
      completeReference(request, tokens) ?? (command ? completeCommand(request, command) : completeSql(request, tokens))
    );
  },
};

const keywordCase = choiceVariable(
  'COMP_KEYWORD_CASE',
  'The case in which Tab completes keywords.',
  ['lower', 'upper', 'preserve-lower', 'preserve-upper'],
  'preserve-upper',
);

export default { title: 'Completion', completers: [completer], variables: [keywordCase] } satisfies Plugin;
