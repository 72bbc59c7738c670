import type { AnyCommand } from 'tusq';
import { command } from 'tusq/kit';

function echoTo(name: string, stream: 'stdout' | 'query' | 'stderr', place: string): AnyCommand {
  return command({
    name,
    summary: `Write text to ${place}; -n leaves out the newline.`,
    usage: '[-n] [TEXT]...',
    args: { text: { manual: true } },
    run({ args, output }) {
      let word = args.text.next();
      const omitsNewline = word?.text === '-n' && !word.quoted;
      if (omitsNewline) word = args.text.next();
      // Each word is written before the next is read, since backquotes may print too.
      let separator = '';
      while (word) {
        output[stream].write(separator + word.text);
        separator = ' ';
        word = args.text.next();
      }
      if (!omitsNewline) output[stream].write('\n');
    },
  });
}

export const echoes = [
  echoTo('echo', 'stdout', 'standard output'),
  echoTo('qecho', 'query', 'where results go'),
  echoTo('warn', 'stderr', 'standard error'),
];

export const out = command({
  name: 'o',
  aliases: ['out'],
  summary: 'Send results to a file or a command, or back to standard output.',
  usage: '[FILE | |COMMAND]',
  args: { target: { lex: 'file-or-pipe', trimSemicolons: true, complete: 'file' } },
  run: ({ args, output }) => output.redirect(args.target),
});
