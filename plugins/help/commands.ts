import type { ArgumentInfo, CommandInfo, Registry } from 'tusq';
import { command } from 'tusq/kit';

/** A longer synopsis has its summary on the next line. */
const SYNOPSIS_WIDTH = 28;
const LINE_WIDTH = 100;
const SUMMARY_INDENT = ' '.repeat(SYNOPSIS_WIDTH + 4);

function argumentUsage([key, { required, many }]: [string, ArgumentInfo]): string {
  const name = key.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase();
  return (required ? name : `[${name}]`) + (many ? '...' : '');
}

function synopsis({ name, aliases = [], suffixes, usage, args = {} }: CommandInfo): string {
  const letters = suffixes ? `[${suffixes}]` : '';
  const names = [name, ...aliases].map((each) => `\\${each}${letters}`);
  const argumentsText = usage ?? Object.entries(args).map(argumentUsage).join(' ');
  return `${names.join(', ')} ${argumentsText}`.trimEnd();
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function entry(command: CommandInfo, lineWidth: number): string {
  const term = synopsis(command);
  const gap = term.length > SYNOPSIS_WIDTH ? `\n${SUMMARY_INDENT}` : SUMMARY_INDENT.slice(term.length + 2);
  const summaryLines = wrap(command.summary, lineWidth - SUMMARY_INDENT.length);
  const summary = summaryLines.join(`\n${SUMMARY_INDENT}`);
  return `  ${term}${gap}${summary}\n`;
}

function listCommands(registry: Registry, lineWidth: number): string {
  // A name that was replaced, or lost in a clash, is listed under the plugin that holds it.
  const isInForce = (command: CommandInfo): boolean => registry.findCommand(command.name) === command;
  return registry.plugins
    .map(({ title, commands }) => ({
      title,
      entries: commands.filter(isInForce).map((each) => entry(each, lineWidth)),
    }))
    .filter(({ entries }) => entries.length > 0)
    .map(({ title, entries }) => `${title}\n${entries.join('')}`)
    .join('\n');
}

export const commandHelp = command({
  name: '?',
  summary: 'List the backslash commands, the command-line options or the variables.',
  usage: '[commands|options|variables]',
  args: { topic: { complete: ['commands', 'options', 'variables'] } },
  run({ args: { topic }, output, program, registry }) {
    if (topic === 'options' || topic === 'variables') return output.page(program.help(topic));
    return output.page(listCommands(registry, output.terminal(output.stdout)?.columns ?? LINE_WIDTH));
  },
});
