import type { ArgumentInfo, CommandInfo, Completion, CompletionRequest, Token } from 'tusq';
import { ARGUMENT_KINDS, objectArguments, type ArgumentPlace } from './arguments.ts';
import type { Catalog } from './catalog/catalog.ts';
import { OBJECT_KINDS } from './catalog/objects.ts';
import { pathsOf } from './files.ts';
import { completionOf, keywordsOf, wordsOf } from './offers.ts';
import { unquote } from './sql/items.ts';
import { completeSql, tokensFrom } from './sql/statement.ts';
import { splitWord, type Word } from './sql/word.ts';

const COPY_STREAMS = new Map([
  ['from', ['stdin', 'pstdin', 'program']],
  ['to', ['stdout', 'pstdout', 'program']],
]);

/** Commands whose suffix is part of their usual name, and narrows what they list. */
const SUFFIXED = new Map([
  ['dPi', 'partitioned-index'],
  ['dPt', 'partitioned-table'],
]);

/** The command that the tokens end in, followed by its arguments and the spaces between them. */
export function commandAtEnd(tokens: readonly Token[]): readonly Token[] | undefined {
  const at = tokens.findLastIndex(({ kind, text }) => kind !== 'argument' && (kind !== 'space' || text.includes('\n')));
  return tokens[at]?.kind === 'command' && tokens[at].text !== '\\\\' ? tokens.slice(at) : undefined;
}

/** Names such as `\dt` and `\dT` differ only in case, so case is ignored only if nothing fits as it was typed. */
function completeName({ registry }: CompletionRequest, { text, start }: Token): Completion {
  const typed = text.slice(1);
  const names = registry.plugins.flatMap(({ commands }) =>
    commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  );
  names.push(...[...SUFFIXED.keys()].filter((name) => registry.findCommand(name)));
  const fitting = names.filter((name) => name.startsWith(typed));
  // With a suffix, as in `\dt+`, it is complete already.
  if (fitting.length === 0 && registry.findCommand(typed)) fitting.push(typed);
  if (fitting.length === 0) fitting.push(...names.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase())));
  return {
    from: start,
    candidates: [...new Set(fitting)].sort().map((name) => ({ text: `\\${name}`, kind: 'command' })),
  };
}

function declarationAt(command: CommandInfo | undefined, index: number): ArgumentInfo | undefined {
  const declarations = Object.values(command?.args ?? {});
  const takesRest = ({ many, manual, lex }: ArgumentInfo): boolean => Boolean(many || manual || lex === 'line');
  return declarations.slice(0, index).find(takesRest) ?? declarations[index];
}

function wholeArgument(token: Token | undefined, cursor: number): Word {
  if (!token) return { start: cursor, qualifier: [], prefix: '' };
  const { start, text } = token;
  if (!/^['"]/.test(text)) return { start, qualifier: [], prefix: text };
  return { start, qualifier: [], prefix: unquote(token).replaceAll('\\\\', '\\'), quote: text[0] };
}

/** The line is SQL but for the file, whose name need not be in quotes. */
async function completeCopy(place: ArgumentPlace, command: Token): Promise<Completion | undefined> {
  const { request, catalog, earlier } = place;
  const tokens = tokensFrom(request, command.start + command.text.length);
  const count = (text: string): number => tokens.filter((token) => token.text === text).length;
  const streams = count('(') === count(')') && COPY_STREAMS.get(earlier.at(-1)?.toLowerCase() ?? '');
  if (!streams) return completeSql(request, catalog, tokens, 'client_copy');
  return completionOf([...(await pathsOf(place, 'line')), ...keywordsOf(streams, place)], place);
}

/** Completes a command's name, or an argument as its declaration says. */
export async function completeCommand(
  request: CompletionRequest,
  catalog: Catalog,
  tokens: readonly Token[],
): Promise<Completion | undefined> {
  const [command, ...rest] = tokens as [Token, ...Token[]];
  if (rest.length === 0) return completeName(request, command);

  const current = rest.at(-1)?.kind === 'argument' ? rest.pop() : undefined;
  const earlier = rest.filter(({ kind }) => kind === 'argument').map(({ text }) => text);
  const name = command.text.slice(1);
  const declared = request.registry.findCommand(name) ?? request.registry.findCommand(name.toLowerCase());
  const declaredKind = declarationAt(declared, earlier.length)?.complete;
  const kind = declaredKind && (SUFFIXED.get(name.replace(/[nx+]/g, '')) ?? declaredKind);
  const place = { request, earlier, catalog, word: wholeArgument(current, request.cursor) };
  if (kind === undefined) return undefined;
  if (typeof kind !== 'string') return completionOf(wordsOf('value', kind), place);
  if (kind === 'copy') return completeCopy(place, command);
  if (Object.hasOwn(ARGUMENT_KINDS, kind)) return completionOf(await ARGUMENT_KINDS[kind]!(place), place);

  const word = splitWord(tokensFrom(request, place.word.start), request.cursor);
  // Anything before the name, such as a wildcard, makes it a pattern.
  if (!Object.hasOwn(OBJECT_KINDS, kind) || !word || word.before.length > 0) return undefined;
  const named = { ...place, word: word.word };
  return completionOf(await objectArguments(named, kind), named);
}
