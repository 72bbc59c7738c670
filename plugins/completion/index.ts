import type { Completer, Plugin } from 'tusq';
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

export default { title: 'Completion', completers: [completer] } satisfies Plugin;
