import type { Database, Outcome, Shell } from 'tusq';
import { command, fail, functionDefinition, tidyPath, viewDefinition, type Definition } from 'tusq/kit';
import { editFile, editText } from './external-editor.ts';

const NEW_FUNCTION: Definition = {
  text: 'CREATE FUNCTION ( )\n RETURNS \n LANGUAGE \nAS $function$\n\n$function$\n',
  headerLines: 3,
};
const NEW_VIEW: Definition = { text: 'CREATE VIEW  AS\n SELECT \n', headerLines: 0 };

function parseLineNumber(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const number = parseInt(text, 10);
  return number >= 1 ? number : fail(`invalid line number: ${text}`);
}

async function editBuffer(shell: Shell, line: number | undefined): Promise<string> {
  const { buffer } = shell;
  let text = buffer.text || buffer.previous;
  if (text !== '' && !text.endsWith('\n')) text += '\n';
  const saved = await editText(shell, text, line);
  if (saved !== undefined) return saved;
  // Leaving the editor without saving keeps what was being typed, and does not run the last query again.
  return buffer.text === '' ? '' : text;
}

/** A statement whose editing has failed is dropped, or the next semicolon would run what the user meant to change. */
async function dropOnFailure<Result>({ buffer }: Shell, editing: Promise<Result>): Promise<Result> {
  try {
    return await editing;
  } catch (error) {
    buffer.reset();
    throw error;
  }
}

async function editBufferOrFile(shell: Shell, args: { file?: string; line?: string }): Promise<Outcome> {
  const { buffer, system } = shell;
  if (!buffer.exists) fail('no query buffer');
  const isLineAlone = args.line === undefined && /^\d+$/.test(args.file ?? '');
  const line = parseLineNumber(isLineAlone ? args.file : args.line);
  if (args.file === undefined || isLineAlone) return { edited: await editBuffer(shell, line) };

  const path = tidyPath(system.expandHome(args.file));
  const saved = await editFile(shell, path, line);
  return { edited: saved ?? '' };
}

export const edit = command({
  name: 'e',
  aliases: ['edit'],
  summary: 'Edit the query buffer, or a file, and then run what was saved.',
  usage: '[FILE] [LINE]',
  args: { file: { trimSemicolons: true, complete: 'file' }, line: { trimSemicolons: true } },
  run: (context) => dropOnFailure(context, editBufferOrFile(context, context.args)),
});

/** Splits off a line number, which may follow a name after a space or a closing parenthesis. */
function splitLineNumber(typed: string): { name: string; line?: number } {
  const digits = /(?<=[\s)])\d+$/.exec(typed);
  if (!digits) return { name: typed };
  return { name: typed.slice(0, digits.index), line: parseLineNumber(digits[0]) };
}

/** Edits the definition of the object that `typed` names, or else `template`. */
async function editDefinition(
  shell: Shell,
  typed: string | undefined,
  lookUp: (database: Database, name: string) => Promise<Definition>,
  template: Definition,
): Promise<Outcome | void> {
  const { database, buffer, output } = shell;
  const { name, line } = splitLineNumber(typed ?? '');
  const { text, headerLines } = name === '' ? template : await lookUp(database, name);
  if (!buffer.exists) fail('no query buffer');
  buffer.reset();
  // The user counts lines from the start of the body, as the server's messages do.
  const lineInText = line === undefined ? undefined : headerLines + line;
  const edited = await editText(shell, text, lineInText);
  if (edited !== undefined) return { edited };
  output.stdout.write('No changes\n');
}

export const editFunction = command({
  name: 'ef',
  summary: 'Edit the definition of a function, or write a new one.',
  usage: '[FUNCTION [LINE]]',
  args: { function: { lex: 'line', trimSemicolons: true, complete: 'function' } },
  run: (context) =>
    dropOnFailure(context, editDefinition(context, context.args.function, functionDefinition, NEW_FUNCTION)),
});

export const editView = command({
  name: 'ev',
  summary: 'Edit the definition of a view, or write a new one.',
  usage: '[VIEW [LINE]]',
  args: { view: { lex: 'line', trimSemicolons: true, complete: 'view' } },
  run: (context) => dropOnFailure(context, editDefinition(context, context.args.view, viewDefinition, NEW_VIEW)),
});
