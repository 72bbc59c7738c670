// Reads a subcommand's words with oclif's parser, after rewriting the forms of a flag that it cannot read.
import type { FlagInfo } from '../../core/api/index.ts';
import { messageOf } from '../../core/errors.ts';
import { UsageError } from '../options/getopt.ts';
import { beforeOperands } from '../options/subcommand-names.ts';
import type { Host } from '../system/host.ts';
import { MASK } from './oclif-declarations.ts';
import type * as Parser from './oclif-parser.ts';

/** Parsed arguments or flags, by name. */
export type Values = Record<string, string | string[] | boolean | undefined>;

/** tusq prints its own hint, and oclif's note on the order of flags does not apply to ours. */
const OCLIF_ADVICE = /\n+(See more help with --help|Note: --).*/s;

export const usageError = (error: unknown): UsageError => new UsageError(messageOf(error).replace(OCLIF_ADVICE, ''));

export async function parseWords(
  host: Pick<Host, 'root' | 'loadBundle'>,
  argv: string[],
  expected: Parameters<typeof Parser.parse>[1],
): Promise<{ args: Values; flags: Values }> {
  const parser = host.loadBundle(`${host.root}/dist/oclif-parser.js`) as typeof Parser;
  try {
    return await parser.parse(argv, expected);
  } catch (error) {
    throw usageError(error);
  }
}

/** Returns the words for oclif, and the optional values that had to be taken out of them, as in `--embedded=DIR`. */
export function adaptWords(words: readonly string[], flags: readonly FlagInfo[]): { argv: string[]; taken: Values } {
  const taken: Values = {};
  const flagWords = beforeOperands(words).map((word) => {
    const [, typed = '', value = ''] = /^--([^=]+)=([^]*)$/.exec(word) ?? [];
    const flag = flags.find(({ long }) => long.includes(typed));
    if (flag?.value === undefined) return word;
    const name = flag.long[0]!;
    if (flag.optional) {
      taken[name] = value;
      return `--${name}`;
    }
    // oclif would take the value in `--param=-t` for a flag.
    return value.startsWith('-') && !flag.values ? `--${name}=${MASK}${value}` : word;
  });
  return { argv: [...flagWords, ...words.slice(flagWords.length)], taken };
}
