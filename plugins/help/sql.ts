import type { Completer } from 'tusq';
import { command } from 'tusq/kit';
import type { topics } from './syntax/index.ts';

type Topics = typeof topics;

const MANUAL = 'https://www.postgresql.org/docs/18';
const DEFAULT_WIDTH = 80;

const loadTopics = async (): Promise<Topics> => (await import('./syntax/index.ts')).topics;

/** The names in columns, read downwards. */
function listNames(all: Topics, screenWidth: number): string {
  const width = Math.max(...all.map(({ name }) => name.length)) + 1;
  const columns = Math.max(Math.floor((screenWidth - 3) / width), 1);
  const rows = Math.ceil(all.length / columns);
  const cell = (row: number, column: number): string =>
    (all[column * rows + row]?.name ?? '').padEnd(column < columns - 1 ? width : 0);
  const line = (row: number): string => Array.from({ length: columns }, (_, column) => cell(row, column)).join('');
  return `Available help:\n${Array.from({ length: rows }, (_, row) => `  ${line(row)}\n`).join('')}`;
}

/** The command with that name, or else those that start with all of it, with its first two words, or with its first. */
function matching(all: Topics, subject: string): Topics {
  if (subject === '*') return all;
  const wanted = subject.toUpperCase();
  const exact = all.filter(({ name }) => name === wanted);
  if (exact.length > 0) return exact;
  const words = wanted.split(' ');
  const found = [words.length, 2, 1].map((count) => {
    const prefix = words.slice(0, count).join(' ');
    return all.filter(({ name }) => name.startsWith(prefix));
  });
  return found.find((some) => some.length > 0) ?? [];
}

function explain({ name, summary, syntax, page }: Topics[number]): string {
  return `Command:     ${name}\nDescription: ${summary}\nSyntax:\n${syntax}\n\nURL: ${MANUAL}/sql-${page}.html\n\n`;
}

export const sqlHelp = command({
  name: 'h',
  aliases: ['help'],
  summary: 'Show the syntax of an SQL command, or of all with *.',
  args: { command: { lex: 'line', trimSemicolons: true, complete: 'help-topic' } },
  async run({ args, output }) {
    const all = await loadTopics();
    const subject = args.command?.trimEnd();
    if (!subject) return output.page(listNames(all, output.terminal(output.stdout)?.columns ?? DEFAULT_WIDTH));
    const found = matching(all, subject);
    if (found.length > 0) return output.page(found.map(explain).join(''));
    output.stdout.write(`No help available for "${subject}".\nTry \\h with no arguments to see available help.\n`);
  },
});

/** Offers the next word of a command's name, for any argument of the kind `help-topic`. */
export const topicCompleter: Completer = {
  async complete({ text, cursor, registry, variables }) {
    const line = text.slice(text.lastIndexOf('\n', cursor - 1) + 1, cursor);
    const [, name = '', subject = ''] = /\\(\w+) ([a-z ]*)$/i.exec(line) ?? [];
    const [argument] = Object.values(registry.findCommand(name)?.args ?? {});
    if (argument?.complete !== 'help-topic') return undefined;

    const words = subject.trimStart().split(/ +/);
    const typed = words.at(-1)!;
    const prefix = words.join(' ').toUpperCase();
    const next = (await loadTopics())
      .filter((topic) => topic.name.startsWith(prefix))
      .map((topic) => topic.name.split(' ')[words.length - 1]!);
    const rule = variables.get('COMP_KEYWORD_CASE')?.toLowerCase() ?? 'preserve-upper';
    const isLower = rule.startsWith('preserve') && typed ? /^[a-z]/.test(typed) : rule.endsWith('lower');
    return {
      from: cursor - typed.length,
      candidates: [...new Set(next)].map((word) => ({ text: isLower ? word.toLowerCase() : word, kind: 'keyword' })),
    };
  },
};
