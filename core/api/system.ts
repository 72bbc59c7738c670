import type { ExitStatus } from './output.ts';

/** A file, or standard input, that is open for reading. Read its content once, by either `bytes` or `text`. */
export interface InputFile {
  /** The size in bytes, or `undefined` if this is not a regular file. */
  readonly size: number | undefined;
  /** The number of bytes read so far. */
  readonly position: number;
  /** Whether the path names a directory, which can be opened but not read. */
  readonly isDirectory: boolean;
  /** Returns the content unchanged, in chunks. */
  bytes(): AsyncIterable<Buffer>;
  /** Returns the content as `chunks` without a byte-order mark, and the `mark` if any. Marked UTF-16 becomes UTF-8. */
  text(): Promise<{ mark: 'utf-8' | 'utf-16le' | 'utf-16be' | undefined; chunks: AsyncIterable<Buffer> }>;
  /** Closes the file. */
  close(): void;
}

/** A shell command that `system.readFrom` has started. */
export interface RunningCommand {
  /** The command's standard output, in chunks. */
  readonly output: AsyncIterable<Buffer>;
  /** Stops reading, waits for the command, sets SHELL_ERROR and SHELL_EXIT_CODE, and returns the exit status. */
  finish(): Promise<ExitStatus>;
}

/** Files and processes. Use this rather than `process`, since each shell has its own environment and directory. */
export interface System {
  /** The shell's environment variables. Changes reach the commands that the shell starts afterwards. */
  readonly env: Record<string, string | undefined>;
  /** The absolute path of the working directory, or `.` if no path leads there, as inside another user's home. */
  readonly cwd: string;
  /** The user's home directory, if known. */
  readonly home: string | undefined;
  /** Changes the shell's working directory. Throws the system's error. */
  changeDirectory(path: string): void;
  /** Returns the path with a leading `~` or `~user` replaced by that home directory. */
  expandHome(path: string): string;
  /** Returns a path for `node:fs`, in the bytes that the user gave. A relative path is resolved against `cwd`. */
  locate(path: string): Buffer;
  /** Returns a system error's message in the C library's words, such as `No such file or directory`. */
  explain(error: unknown): string;
  /** Opens a file for reading. `~` is not expanded. Throws the system's error. */
  openFile(path: string): InputFile;
  /** Returns the part of standard input that the shell has not read yet. */
  standardInput(): InputFile;
  /** Returns the text as one word of a shell command, quoted if need be. */
  quoteForShell(text: string): string;
  /**
   * Runs a shell command on tusq's own streams and returns its exit status. Sets SHELL_ERROR and SHELL_EXIT_CODE,
   * unless `unrecorded` is true.
   */
  run(command: string, options?: { unrecorded?: boolean }): Promise<ExitStatus>;
  /** Starts a shell command whose output the plugin reads. Call `finish` on the result when done. */
  readFrom(command: string): Promise<RunningCommand>;
}
