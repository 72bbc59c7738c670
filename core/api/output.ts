import type { Advice } from './shell.ts';

/** A buffered stream. All of a shell's writers keep the order in which they were written to. */
export interface Writer {
  write(data: string | Uint8Array): void;
  /** Writes part of `bytes` without allocating. An empty range, such as a null cell's, writes nothing. */
  copy(bytes: Buffer, start: number, end: number): void;
  /** Like `copy`, unless a byte's entry in the table `special` is set. Gives whether it wrote. */
  copyIfPlain(bytes: Buffer, start: number, end: number, special: Uint8Array): boolean;
  byte(value: number): void;
  repeat(value: number, count: number): void;
  /** Waits until more can be taken, and fails if a write has. Call it now and then when writing much. */
  drain(): Promise<void>;
}

/** A file, or the input of a shell command. */
export interface Destination extends Writer {
  /** The command has ended, or has stopped reading. */
  readonly isClosed: boolean;
  /** The bytes that have left the buffer. */
  readonly written: number;
  /** Waits for the command, if it is one, and sets SHELL_ERROR and SHELL_EXIT_CODE. Fails if a write has. */
  close(): Promise<ExitStatus | undefined>;
}

export interface ExitStatus {
  /** 128 plus the signal's number, if one ended the process. */
  readonly code: number;
  /** `child process exited with exit code 3` and the like, unless it succeeded. */
  readonly problem: string | undefined;
}

export interface Terminal {
  readonly columns: number;
  readonly rows: number;
  /** False under NO_COLOR or TERM=dumb. */
  readonly colour: boolean;
}

export interface Output {
  readonly stdout: Writer;
  readonly stderr: Writer;
  /** Where results go: standard output, or the target of `\o`. */
  readonly query: Writer;
  /** The terminal that a writer reaches, if any. */
  terminal(writer: Writer): Terminal | undefined;
  /** A line on standard output, unless QUIET is set. */
  info(line: string): void;
  /** A command tag on the query output, unless QUIET is set. */
  status(tag: string): void;
  /** Messages on standard error, after the script's name and line. `note` carries no level. */
  error(message: string, advice?: Advice): void;
  warn(message: string): void;
  note(message: string): void;
  /** Writes text to standard output, through the pager if it is long. */
  page(text: string): Promise<void>;
  /** Creates a file, or fails with `path: reason` and the system's error as the `cause`. `~` is not expanded. */
  openFile(path: string): Destination;
  openPipe(command: string): Promise<Destination>;
  /** A pipe if `target` starts with `|`, and otherwise a file, with `~` expanded. */
  open(target: string): Promise<Destination>;
  /** Sends the query output to `target`, as `open` reads it, or back to standard output. */
  redirect(target: string | undefined): Promise<void>;
}
