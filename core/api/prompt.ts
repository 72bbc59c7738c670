import type { Shell } from './shell.ts';

/** Defines an escape `%{NAME}` for use in PROMPT1, PROMPT2 and PROMPT3. */
export interface PromptEscape {
  /** The name between the braces: lower-case letters, digits, `-` and `_`. */
  readonly name: string;
  /** One sentence that says what the escape shows. */
  readonly summary: string;
  /**
   * Returns the text to show, which may hold colours. A `%` in the text is not expanded. It is called once before each
   * prompt that uses the escape. If it throws, the escape is empty, and the error is shown unless it is a repeat.
   */
  expand(shell: Shell): string | undefined | Promise<string | undefined>;
}

/** A line that the editor shows below the text being typed. */
export interface StatusLine {
  /** The line's text. */
  readonly text: string;
  /** The line's style: the text between `ESC [` and `m`, as the kit's `parseStyle` returns it. */
  readonly style?: string;
}

/** What `waiting` receives: the shell, and the means to print while the user types. */
export interface WaitingContext extends Shell {
  /** Aborted once the user has entered or discarded the text. */
  readonly signal: AbortSignal;
  /** Prints whole lines above the text that is being typed. */
  readonly printAbove: (lines: string) => void;
}

/** Listens for events at the prompt. The plugin is loaded before the first prompt, and never for a script. */
export interface PromptListener {
  /** Returns a line to add to the greeting before the first prompt. QUIET hides the greeting. */
  greeting?(shell: Shell): string | undefined;
  /** Returns lines to add to the text that the word `help` prints. */
  help?(shell: Shell): string | undefined;
  /** Returns a line to show below the text. It is called before each prompt, and the last plugin's line is used. */
  status?(shell: Shell): StatusLine | undefined | Promise<StatusLine | undefined>;
  /** Called when a prompt begins to wait for typing, if the editor can print above the text. It must not block. */
  waiting?(context: WaitingContext): void;
  /** Called when the user leaves by `\q`, `quit` or Ctrl-D. Return false to keep the prompt open. Throwing does not. */
  mayQuit?(shell: Shell): boolean | Promise<boolean>;
}
