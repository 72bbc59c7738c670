import { command, tidyPath } from 'tusq/kit';

export const print = command({
  name: 'p',
  aliases: ['print'],
  summary: 'Show the query buffer, or the last query if that is empty.',
  run({ buffer, output }) {
    const text = buffer.text || buffer.previous;
    if (text === '') output.info('Query buffer is empty.');
    else output.stdout.write(`${text}\n`);
  },
});

export const reset = command({
  name: 'r',
  aliases: ['reset'],
  summary: 'Empty the query buffer.',
  run({ buffer, output }) {
    buffer.reset();
    output.info('Query buffer reset (cleared).');
  },
});

export const write = command({
  name: 'w',
  aliases: ['write'],
  summary: 'Write the query buffer to a file or a command.',
  usage: 'FILE | |COMMAND',
  args: { target: { required: true, lex: 'file-or-pipe', trimSemicolons: true, complete: 'file' } },
  async run({ args, buffer, output, system, fail }) {
    if (!buffer.exists) fail('no query buffer');
    const destination = args.target.startsWith('|')
      ? await output.open(args.target)
      : output.openFile(tidyPath(system.expandHome(args.target)));
    const text = buffer.text || buffer.previous;
    if (text !== '') destination.write(`${text}\n`);
    const status = await destination.close();
    if (status?.problem) fail(`${args.target}: ${status.problem}`);
  },
});

export const history = command({
  name: 's',
  summary: 'Show the history, or write it to a file.',
  args: { file: { trimSemicolons: true, complete: 'file' } },
  async run({ args, input, output, system, fail }) {
    const entries = input.history();
    const text = (entries ?? []).map((entry) => `${entry}\n`).join('');
    if (args.file === undefined) await output.page(`${text}\n`);
    // Without line editing there is no history, and psql fails without a message.
    if (entries === undefined) fail();
    if (args.file === undefined) return;
    const path = system.expandHome(args.file);
    const file = output.openFile(path);
    file.write(text);
    await file.close();
    output.info(`Wrote history to file "${path}".`);
  },
});
