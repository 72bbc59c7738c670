import type { Command, Outcome, Shell } from 'tusq';
import { functionDefinition, viewDefinition } from './definitions.ts';
import { editFile, editText } from './external-editor.ts';
import { tidyPath } from './tidy-path.ts';

const NEW_FUNCTION = 'CREATE FUNCTION ( )\n RETURNS \n LANGUAGE \nAS $function$\n\n$function$\n';
const NEW_VIEW = 'CREATE VIEW  AS\n SELECT \n';

function lineNumber(text: string | undefined, fail: Shell['fail']): number | undefined {
  if (text === undefined) return undefined;
  return parseInt(text, 10) >= 1 ? parseInt(text, 10) : fail(`invalid line number: ${text}`);
}

export const edit: Command<{ file?: string; line?: string }> = {
  name: 'e',
  aliases: ['edit'],
  summary: 'Edit the query buffer, or a file, and then run what was saved.',
  usage: '[FILE] [LINE]',
  args: { file: { trimSemicolons: true, complete: 'file' }, line: { trimSemicolons: true } },
  async run(context) {
    const { args, buffer, fail } = context;
    if (!buffer.exists) fail('no query buffer');
    const isLineAlone = args.line === undefined && /^\d+$/.test(args.file ?? '');
    const line = lineNumber(isLineAlone ? args.file : args.line, fail);
    if (args.file !== undefined && !isLineAlone)
      return { edited: (await editFile(context, tidyPath(context, args.file), line)) ?? '' };

    const text = (buffer.text || buffer.previous).replace(/(?<=[^\n])$/, '\n');
    // Leaving the editor without saving keeps what was being typed, and does not run the last query again.
    return { edited: (await editText(context, text, line)) ?? (buffer.text === '' ? '' : text) };
  },
};

/** Splits off a line number, which may follow a name after a space or a closing parenthesis. */
function nameAndLine(typed: string, fail: Shell['fail']): [name: string, line: number | undefined] {
  const digits = /(?<=[\s)])\d+$/.exec(typed)?.[0];
  return [typed.slice(0, typed.length - (digits?.length ?? 0)), lineNumber(digits, fail)];
}

async function editDefinition(shell: Shell, text: string, line: number | undefined): Promise<Outcome | void> {
  if (!shell.buffer.exists) shell.fail('no query buffer');
  shell.buffer.reset();
  const edited = await editText(shell, text, line);
  return edited === undefined ? shell.output.stdout.write('No changes\n') : { edited };
}

export const editFunction: Command<{ function?: string }> = {
  name: 'ef',
  summary: 'Edit the definition of a function, or write a new one.',
  usage: '[FUNCTION [LINE]]',
  args: { function: { lex: 'line', trimSemicolons: true, complete: 'function' } },
  async run(context) {
    const [name, line] = nameAndLine(context.args.function ?? '', context.fail);
    const text = name === '' ? NEW_FUNCTION : await functionDefinition(context, name);
    // Lines count from the start of the body, as they do in the server's messages.
    const headerLines = Math.max(
      0,
      text.split('\n').findIndex((row) => /^(AS|BEGIN|RETURN) /.test(row)),
    );
    return editDefinition(context, text, line && line + headerLines);
  },
};

export const editView: Command<{ view?: string }> = {
  name: 'ev',
  summary: 'Edit the definition of a view, or write a new one.',
  usage: '[VIEW [LINE]]',
  args: { view: { lex: 'line', trimSemicolons: true, complete: 'view' } },
  async run(context) {
    const [name, line] = nameAndLine(context.args.view ?? '', context.fail);
    return editDefinition(context, name === '' ? NEW_VIEW : await viewDefinition(context, name), line);
  },
};
