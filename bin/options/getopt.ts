import type { FlagInfo } from '../../core/api/index.ts';
import { Failure } from '../../core/errors.ts';

type Flag = Pick<FlagInfo, 'short' | 'long' | 'value' | 'optional'>;

/** A mistake on the command line. */
export class UsageError extends Failure {}

type Word<Known> = { flag: Known; value: string | undefined } | { operand: string };

/**
 * Reads a command line as GNU `getopt_long` does: bundles, unique prefixes, operands anywhere, and `--`.
 * `lenient` ignores mistakes. With `optionsFirst`, as under POSIXLY_CORRECT, the first operand ends the options.
 */
export function* getopt<Known extends Flag>(
  argv: readonly string[],
  flags: readonly Known[],
  { lenient = false, optionsFirst = false } = {},
): Generator<Word<Known>> {
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    try {
      if (word === '--') for (const operand of rest.splice(0)) yield { operand };
      else if (word.startsWith('--')) yield longFlag(word, rest, flags);
      else if (word.startsWith('-') && word !== '-') yield* shortFlags(word, rest, flags);
      else if (optionsFirst) for (const operand of [word, ...rest.splice(0)]) yield { operand };
      else yield { operand: word };
    } catch (error) {
      if (!lenient) throw error;
    }
  }
}

function refuse(message: string): never {
  throw new UsageError(message);
}

function longFlag<Known extends Flag>(word: string, rest: string[], flags: readonly Known[]): Word<Known> {
  const [, typed = '', given] = /^--([^=]*)(?:=([^]*))?$/.exec(word)!;
  const named = flags.flatMap((flag) =>
    flag.long.filter((name) => name.startsWith(typed)).map((name) => ({ flag, name })),
  );
  const exact = named.find(({ name }) => name === typed);
  const { flag, name } = exact ?? named[0] ?? refuse(`unrecognized option '${word}'`);
  if (!exact && named.some((other) => other.flag !== flag)) {
    refuse(`option '${word}' is ambiguous; possibilities: ${named.map((other) => `'--${other.name}'`).join(' ')}`);
  }
  if (given !== undefined && !flag.value) refuse(`option '--${name}' doesn't allow an argument`);
  if (given !== undefined || !flag.value || flag.optional) return { flag, value: given };
  return { flag, value: rest.shift() ?? refuse(`option '--${name}' requires an argument`) };
}

function* shortFlags<Known extends Flag>(
  word: string,
  rest: string[],
  flags: readonly Known[],
): Generator<Word<Known>> {
  for (let at = 1; at < word.length; at += 1) {
    const letter = word[at];
    const flag = flags.find(({ short }) => short === letter) ?? refuse(`invalid option -- '${letter}'`);
    if (!flag.value || flag.optional) {
      yield { flag, value: undefined };
    } else {
      const value = word.slice(at + 1) || (rest.shift() ?? refuse(`option requires an argument -- '${letter}'`));
      yield { flag, value };
      return;
    }
  }
}
