import type { Advice } from './shell.ts';

/** A buffered output stream. Output keeps its order across all of a shell's writers. */
export interface Writer {
  /** Writes text or bytes. No newline is added. */
  write(data: string | Uint8Array): void;
  /** Writes `bytes` from `start` up to `end` without allocating. An empty range, as of a null, writes nothing. */
  copy(bytes: Buffer, start: number, end: number): void;
  /** Writes as `copy` does and returns true, unless `special[byte]` is set for any byte. Then it writes nothing. */
  copyIfPlain(bytes: Buffer, start: number, end: number, special: Uint8Array): boolean;
  /** Writes one byte. */
  byte(value: number): void;
  /** Writes the byte `value`, `count` times. */
  repeat(value: number, count: number): void;
  /** Waits until the writer can take more. Throws if a write has failed. Call it regularly during long output. */
  drain(): Promise<void>;
}

/** A writer to a file, or to the input of a shell command. Call `close` when done. */
export interface Destination extends Writer {
  /** Whether the command has ended, or has stopped reading. */
  readonly isClosed: boolean;
  /** The number of bytes that have left the buffer. */
  readonly written: number;
  /**
   * Writes what is buffered and closes. For a command, it waits, sets SHELL_ERROR and SHELL_EXIT_CODE, and returns the
   * exit status. Throws if a write has failed.
   */
  close(): Promise<ExitStatus | undefined>;
}

/** How a shell command ended. */
export interface ExitStatus {
  /** The exit code, or 128 plus the signal's number if a signal ended the process. */
  readonly code: number;
  /** A message such as `child process exited with exit code 3`, or `undefined` if the command succeeded. */
  readonly problem: string | undefined;
}

/** The size and abilities of a terminal. */
export interface Terminal {
  /** The terminal's width in characters. */
  readonly columns: number;
  /** The terminal's height in lines. */
  readonly rows: number;
  /** Whether to use colour. It is false under NO_COLOR or TERM=dumb. */
  readonly colour: boolean;
}

/** The shell's output streams and messages. Use these, since `console` is not kept in order with them. */
export interface Output {
  /** Standard output. */
  readonly stdout: Writer;
  /** Standard error. */
  readonly stderr: Writer;
  /** The query output, where results go: standard output, or the target of `\o`. */
  readonly query: Writer;
  /** Returns the terminal that a writer writes to, or `undefined` for a file or a pipe. */
  terminal(writer: Writer): Terminal | undefined;
  /** Prints a line on standard output, unless QUIET is set. */
  info(line: string): void;
  /** Prints a command tag, such as `COPY 3`, on the query output, unless QUIET is set. */
  status(tag: string): void;
  /** Prints an error on standard error, after the script's name and line. Unlike `fail`, it lets the command go on. */
  error(message: string, advice?: Advice): void;
  /** Prints a warning on standard error, after the script's name and line. */
  warn(message: string): void;
  /** Prints a message on standard error as `warn` does, but without the word `warning:`. */
  note(message: string): void;
  /** Writes text to standard output, through the pager if it is long. */
  page(text: string): Promise<void>;
  /** Creates or empties a file. `~` is not expanded. Throws `path: reason`, with the system's error as the `cause`. */
  openFile(path: string): Destination;
  /** Starts a shell command, and returns a writer to its standard input. */
  openPipe(command: string): Promise<Destination>;
  /** Opens a pipe to a command if `target` starts with `|`, and otherwise a file, with `~` expanded. */
  open(target: string): Promise<Destination>;
  /** Sends the query output to a file or `|command`, as `\o` does. `undefined` restores standard output. */
  redirect(target: string | undefined): Promise<void>;
}
