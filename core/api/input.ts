import type { EditorTerminal } from './line-editor.ts';

/** An open `\if` block. */
export interface Branch {
  /** `running` runs commands, `waiting` skips until a branch is taken, and `done` skips to the end of the block. */
  state: 'running' | 'waiting' | 'done';
  /** Whether the block's `\else` has been read. */
  sawElse: boolean;
  /** Remembers the present state of the query buffer. */
  markBuffer(): void;
  /** Drops what the query buffer has gained since `markBuffer`, or else since the block was opened. */
  restoreBuffer(): void;
}

/** The `\if` blocks that are open in the current script. */
export interface Branches {
  /** The innermost open block, or `undefined` outside any block. */
  readonly innermost: Branch | undefined;
  /** Whether commands and statements are being skipped. */
  readonly skipping: boolean;
  /** Opens a block in the given state, and returns it. */
  open(state: Branch['state']): Branch;
  /** Closes the innermost block. */
  close(): void;
}

/** The source of the commands being run. It also runs further scripts, and asks the user questions. */
export interface Input {
  /** Whether the present command was typed at the prompt, rather than read from a script. */
  readonly interactive: boolean;
  /** Whether standard input and output are both terminals. */
  readonly onTerminal: boolean;
  /** The name of the script being read, or `undefined` for plain standard input and `-c`. */
  readonly fileName: string | undefined;
  /** Whether commands are being read from standard input. It is also true for `-c`. */
  readonly fromStandardInput: boolean;
  /** The `\if` blocks that are open in the current script. */
  readonly branches: Branches;
  /** Returns the statements typed at the prompt, oldest first, or `undefined` without line editing. */
  history(): readonly string[] | undefined;
  /** Runs a script file, or standard input for `-`. Throws if the file cannot be opened or an error stops it. */
  include(path: string): Promise<void>;
  /** Runs text as a script. Throws if an error stopped the script. */
  run(script: string): Promise<void>;
  /**
   * Asks a question and returns the answer, or `undefined` at the end of input or on Ctrl-C. `secret` hides what is
   * typed. Without a terminal, the question goes to standard error and the answer comes from standard input.
   */
  ask(question: string, options?: { secret?: boolean }): Promise<string | undefined>;
  /**
   * Asks for yes or no, and returns true for yes. Ctrl-C means no, and so does Ctrl-D unless `endMeansYes` is set. Text
   * that was typed or pasted before the question is no answer: it runs after a yes, and is dropped otherwise. Nor is a
   * later paste, if the terminal marks pastes. At a terminal, the question is repeated if the user types a statement or
   * a backslash command.
   */
  confirm(question: string, options?: { endMeansYes?: boolean }): Promise<boolean>;
  /**
   * Puts text in the editor at the next prompt, where nothing runs until the user presses Enter. Returns false, and does
   * nothing, in a script and at a prompt without line editing. A later call replaces the text of an earlier one.
   */
  draft(text: string): boolean;
  /**
   * Lends the terminal to `work`, such as a full-screen view. Throws unless `onTerminal` is true. In raw mode Ctrl-C
   * arrives as an ordinary key: throw the kit's `Interrupted` to have the shell treat it as an interruption.
   */
  withTerminal(work: (terminal: EditorTerminal) => Promise<void>): Promise<void>;
  /** Returns the next line of standard input, or `undefined` at its end. */
  readLine(): Promise<string | undefined>;
}
