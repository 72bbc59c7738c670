import type { Shell } from './shell.ts';

/** A {@link KeyBinding} without `run`. */
export interface KeyBindingInfo {
  /** The action's name, in lower-case words joined by dashes. An inputrc file can bind the name to other keys. */
  readonly name: string;
  /** One sentence that says what the action does. */
  readonly summary: string;
  /**
   * The key sequences for emacs mode and vi's insert mode, such as `C-o`, `M-q`, `C-x C-e`, `f5` or `page-up`. They
   * override the editor's own keys, and an inputrc file overrides them.
   */
  readonly keys: readonly string[];
  /** The key sequences for vi's command mode. By default there are none. */
  readonly viCommandKeys?: readonly string[];
}

/** The state of the editor when a bound key is pressed. */
export interface KeyPress {
  /** All the text in the editor, which may be several lines. */
  readonly text: string;
  /** The cursor's position, as an index into `text`. */
  readonly cursor: number;
  /**
   * Takes the text off the screen, runs `work` with the terminal in its normal mode, and redraws the text below any
   * output. Print, ask and run programs only inside `work`. Put slow work there too, so that Ctrl-C can stop it.
   */
  readonly aside: <Result>(work: () => Result | Promise<Result>) => Promise<Result>;
}

/** The change that a key binding makes in the editor. One undo takes it back. */
export interface TextEdit {
  /** The new text. By default the text is unchanged. */
  readonly text?: string;
  /** The cursor's new index. By default the cursor moves to the end if the text has changed. */
  readonly cursor?: number;
  /** Whether to press Enter after the change. */
  readonly accept?: boolean;
}

/** An action that a plugin binds to keys in the line editor. */
export interface KeyBinding extends KeyBindingInfo {
  /** Called when the key is pressed, and returns any edit. If it throws, the error is shown and the text is kept. */
  run(context: Shell & KeyPress): TextEdit | void | Promise<TextEdit | void>;
}

/** A key binding as a {@link LineEditor} receives it. */
export interface EditorKeyBinding extends KeyBindingInfo {
  /** Runs the action, and returns the edit for the editor to apply. The first call loads the binding's plugin. */
  run(press: KeyPress): Promise<TextEdit | void>;
}
