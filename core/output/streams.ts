import type { Destination, PrintOptions, Writer } from '../api/index.ts';
import { Failure } from '../errors.ts';
import type { BufferedWriter, Sink } from './writer.ts';

export type DestinationWriter = BufferedWriter & Destination;

/** Takes output in place of the screen, and starts the user's pager if that turns out not to fit. */
export interface Pager extends Writer {
  close(): Promise<void>;
}

/** Ends the printing when the reader has left the pager. */
export class PagerClosed extends Failure {}

export interface PagerRequest {
  /** Where output goes that needs no pager. */
  readonly screen: BufferedWriter;
  /** The output is a table, whose lines are unreadable once they wrap. */
  readonly whenWide: boolean;
  readonly options: PrintOptions;
}

/** Where output can go. The program supplies them. */
export interface Streams {
  readonly stdout: Sink;
  readonly stderr: Sink;
  /** Standard input and output are both terminals. */
  readonly onTerminal: boolean;
  /** Fails with `path: reason`, and the system's error as the cause. */
  openFile(path: string, flags: 'w' | 'a'): DestinationWriter;
  /** With `writesAtOnce`, the first write succeeds as far as the pipe has room, even if the command has exited. */
  openCommand(command: string, writesAtOnce: boolean): Promise<DestinationWriter>;
  /** Gives nothing if the user has set the pager to nothing. */
  openPager(request: PagerRequest): Pager | undefined;
  /** Takes the progress line off the terminal. */
  eraseProgress(): void;
}
