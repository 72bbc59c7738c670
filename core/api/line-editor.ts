import type { Completion } from './completion.ts';
import type { EditorKeyBinding } from './key-binding.ts';
import type { StatusLine } from './prompt.ts';
import type { Shell } from './shell.ts';

/** The state of the lexer at the start of a line, which decides the line's prompt. */
export interface LineStart {
  /** The line's prompt: `PROMPT1` starts a statement, `PROMPT2` continues it, and `PROMPT3` reads COPY data. */
  readonly prompt: 'PROMPT1' | 'PROMPT2' | 'PROMPT3';
  /** The line's number within its statement, from 1. */
  readonly number: number;
  /** Present if the line starts inside a string, quoted name or comment. `opening` opens such a quote. */
  readonly quote?: { readonly kind: 'string' | 'identifier' | 'dollar' | 'comment'; readonly opening: string };
  /** How many parentheses are open. */
  readonly parentheses: number;
}

/** A prompt, with its escapes expanded. */
export interface Prompt {
  /** The prompt's lines above the line that the user types on. */
  readonly above: string;
  /** The prompt's last line, in pieces. A piece that `isHidden`, such as a colour code, takes no room on the screen. */
  readonly spans: readonly { readonly text: string; readonly isHidden: boolean }[];
}

/** What a line editor's `read` receives: the text to start with, and ways to ask how the shell would read a text. */
export interface EditRequest {
  /** Whether `standard_conforming_strings` is on, so that a backslash in an ordinary string is not an escape. */
  readonly standardStrings: boolean;
  /** The text to start with, if the editor has `takesDraft`: what `\e` left unfinished, or a plugin's `input.draft`. */
  readonly draft?: string;
  /** A line to show below the text until the text is entered. */
  readonly status?: StatusLine;
  /** Returns the state at the start of each of `lines`, and at the start of the line after them. */
  startsOf(lines: readonly string[]): readonly LineStart[];
  /** Returns the prompt for a line that starts in the given state. */
  promptFor(start: LineStart): Prompt;
  /** Returns whether the text holds something to run, so that Enter should submit it rather than add a line. */
  isReady(text: string): boolean;
}

/** Reads what the user types at the prompt. Without an editor, the terminal's own editing is used, as under `-n`. */
export interface LineEditor {
  /** Whether `read` returns whole statements, rather than a line at a time. */
  readonly multiline: boolean;
  /** Whether `read` starts with the request's `draft`. If not, what `\e` left unfinished stays in the query buffer. */
  readonly takesDraft?: boolean;
  /**
   * Takes the text off the screen during a `read`, calls `print`, and redraws. Without it, nothing is printed
   * meanwhile.
   */
  readonly printAbove?: (print: () => void) => void;
  /** The entries of the history, oldest first. */
  readonly history: readonly string[];
  /** Shows the prompt and returns the text entered, or `undefined` for Ctrl-D. Ctrl-C must throw `Interrupted`. */
  read(request: EditRequest): Promise<string | undefined>;
  /** Called with text for the history. `preceding` is the part of the same statement that was entered earlier. */
  remember(text: string, preceding: string): void;
  /**
   * Receives input that the shell did not run, such as the rest of a paste after a lost connection. Returns whether Up
   * will recall the text. Never store it in a file, since keys that were typed ahead may be a password.
   */
  setAside?(text: string): boolean;
  /** Called when the prompt ends. */
  close(): void;
}

/** The user's terminal, for reading keys. To draw on it, write to `output.stdout`. */
export interface EditorTerminal {
  /** Returns the next keys, an empty Buffer after `milliseconds` without any, or `undefined` if the terminal closed. */
  read(milliseconds?: number): Promise<Buffer | undefined>;
  /** Puts keys back, for the next reader of the terminal. */
  unread(keys: Buffer): void;
  /** Returns the terminal's size. A dimension that the terminal does not report is 0. */
  size(): { columns: number; rows: number };
  /** Returns whether the terminal shows what is typed. Some, such as Emacs's, turn that off. */
  echoes(): boolean;
  /** Makes each key arrive as it is typed, without echo or signals. Returns a function that restores the terminal. */
  enterRawMode(): () => void;
  /** Stops the shell's job, as Ctrl-Z does, and returns when it is resumed. Leave raw mode first. Windows has no jobs. */
  suspend(): void;
  /** Sends what has been written to the screen now. */
  flush(): void;
}

/** What a {@link LineEditorFactory} receives: the shell, the terminal, and what other plugins add to editing. */
export interface EditorContext extends Shell {
  /** The terminal to read keys from. */
  readonly terminal: EditorTerminal;
  /** Asks the plugins' completers, and returns the first answer that has candidates. */
  readonly complete: (text: string, cursor: number, signal: AbortSignal) => Promise<Completion | undefined>;
  /** The plugins' key bindings. If two have the same key, the later binding should get it. */
  readonly keyBindings: readonly EditorKeyBinding[];
  /** Prints an error as the shell would. */
  readonly report: (error: unknown) => void;
}

/** Creates the line editor. It is called once, after psqlrc and before the first prompt. */
export type LineEditorFactory = (context: EditorContext) => LineEditor;
