import type { AnyCommand, CompletionKind, Database } from 'tusq';
import { command, fail, functionDefinition, showDefinition, viewDefinition, type Definition } from 'tusq/kit';

function showCommand(
  name: string,
  noun: CompletionKind,
  lookUp: (database: Database, name: string) => Promise<Definition>,
): AnyCommand {
  return command({
    name,
    suffixes: '+',
    summary: `Show the definition of a ${noun}, and with + number its lines.`,
    usage: noun.toUpperCase(),
    args: { name: { lex: 'line', trimSemicolons: true, complete: noun } },
    async run(context) {
      const { args, database } = context;
      if (args.name === undefined) fail(`${noun} name is required`);
      const definition = await lookUp(database, args.name);
      await showDefinition(context, definition);
    },
  });
}

export const definitionCommands = [
  showCommand('sf', 'function', functionDefinition),
  showCommand('sv', 'view', viewDefinition),
];
