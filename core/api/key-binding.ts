import type { Shell } from './shell.ts';

/** The part of a key binding that is data. */
export interface KeyBindingInfo {
  /** Lower-case words joined by dashes. By this name an inputrc file can bind it to other keys. */
  readonly name: string;
  readonly summary: string;
  /**
   * Each is a key, or several with spaces between: `C-o`, `M-q`, `C-x C-e`, `f5`, `page-up`. They apply in emacs mode
   * and vi's insert mode. They take over from the editor's own keys, and give way to those of an inputrc file.
   */
  readonly keys: readonly string[];
  /** The keys in vi's command mode. */
  readonly viCommandKeys?: readonly string[];
}

/** The editor at the moment when a bound key is pressed. */
export interface KeyPress {
  /** All that is being edited, which may be several lines. */
  readonly text: string;
  /** An index into `text`. */
  readonly cursor: number;
  /**
   * Takes the text off the screen and gives the terminal back while `work` runs, then draws the text below what was
   * printed. Print, ask and run programs only in here. Slow work belongs here too, since Ctrl-C can then stop it.
   */
  readonly aside: <Result>(work: () => Result | Promise<Result>) => Promise<Result>;
}

/** What a key does to the text. One undo takes it back. */
export interface TextEdit {
  readonly text?: string;
  /** By default it goes to the end of a text that has changed. */
  readonly cursor?: number;
  /** Presses Enter afterwards. */
  readonly accept?: boolean;
}

export interface KeyBinding extends KeyBindingInfo {
  /** If it fails, the error is shown above the text, which stays as it was. */
  run(context: Shell & KeyPress): TextEdit | void | Promise<TextEdit | void>;
}

/** A key binding as a line editor gets it. Its plugin is loaded by the first `run`. */
export interface EditorKeyBinding extends KeyBindingInfo {
  run(press: KeyPress): Promise<TextEdit | void>;
}
