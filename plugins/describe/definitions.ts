import type { AnyCommand, CompletionKind, Database } from 'tusq';
import { command, fail, functionDefinition, viewDefinition, type Definition } from 'tusq/kit';

const NUMBER_WIDTH = 7;

/** The header's lines get no number, so that the others have those of the server's error messages. */
function withLineNumbers({ text, headerLines }: Definition): string {
  const lines = text.split('\n').slice(0, -1);
  const numbered = lines.map((line, index) => {
    const number = index < headerLines ? '' : String(index - headerLines + 1);
    return `${number.padEnd(NUMBER_WIDTH)} ${line}\n`;
  });
  return numbered.join('');
}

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
    async run({ args, suffix, database, output }) {
      if (args.name === undefined) fail(`${noun} name is required`);
      const definition = await lookUp(database, args.name);
      const text = suffix.includes('+') ? withLineNumbers(definition) : definition.text;
      if (output.query === output.stdout) await output.page(text);
      else output.query.write(text);
    },
  });
}

export const definitionCommands = [
  showCommand('sf', 'function', functionDefinition),
  showCommand('sv', 'view', viewDefinition),
];
