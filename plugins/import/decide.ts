import { quoteForSh } from 'tusq/internal';
import { Problem } from './problem.ts';

/** A way to get the file in. */
export interface Choice {
  /** As it is typed, such as `--dates=dmy`. */
  readonly option: string;
  /** Finishes the sentence "Use OPTION ...". */
  readonly purpose: string;
}

/** A refusal that the user settles with an option. It is thrown where a file has no one usual reading. */
export class Question extends Problem {
  readonly choices: readonly Choice[];

  constructor(message: string, line: number | undefined, choices: readonly Choice[]) {
    const phrases = choices.map(({ option, purpose }) => `${option} ${purpose}`);
    const last = phrases.pop();
    const hint = phrases.length === 0 ? `Use ${last}.` : `Use ${phrases.join(', ')}, or ${last}.`;
    super(message, { line, hint });
    this.choices = choices;
  }
}

/** `--name=value`, with quotes where a shell or `\import` would need them. */
export function optionWith(name: string, value: string): string {
  const isPlain = /^[\p{L}\p{N}_,./:-]+$/u.test(value);
  return isPlain ? `--${name}=${value}` : `--${name}=${quoteForSh(value)}`;
}
