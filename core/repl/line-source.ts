import type { Advice } from '../errors.ts';
import type { Origin } from '../execution/statement.ts';

/** Where the loop gets its lines. */
export interface LineSource extends Origin {
  /** The source's name in messages. */
  readonly name: string | undefined;
  /** The number of the line read last. */
  lineNumber: number;
  declines?: number;
  /** Returns the next line, if it has been read already. */
  bufferedLine(): string | undefined;
  /** The next line, or `undefined` at the end. Throws `Interrupted` on Ctrl-C. */
  nextLine(): Promise<string | undefined>;
  /** Reads on for `bufferedLine`, if that takes no waiting. Returns whether it did. */
  readAhead?(): Promise<boolean>;
  /** Drops the lines that were entered together with the current one. */
  dropPending?(): void;
  /** Whether the current line was entered for a session that has since been lost, or could not be opened. */
  isStale?(): boolean;
  /** Puts text in the editor at the next prompt, without running it. Returns false if there is no such editor. */
  offerDraft?(text: string): boolean;
  /** Returns the advice to add to the error about a backslash command that does not exist. */
  adviceOnCommand?(typed: string): Advice;
  /** Asked before `\q` takes effect. */
  mayQuit?(): Promise<boolean>;
  /** Called with a statement that came back from an editor. */
  noteEdited?(text: string): void;
}
