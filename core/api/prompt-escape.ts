import type { Shell } from './shell.ts';

/** Gives `%{NAME}` a meaning in PROMPT1, PROMPT2 and PROMPT3. The single letters are left to psql. */
export interface PromptEscape {
  /** Lower-case letters, digits, `-` and `_`. */
  readonly name: string;
  readonly summary: string;
  /**
   * Called once before each prompt, and only while a prompt names it. The text may hold colours, and a `%` in it stays
   * one. If it fails the escape is empty, and the error is shown unless it is the same as last time.
   */
  expand(shell: Shell): string | undefined | Promise<string | undefined>;
}
