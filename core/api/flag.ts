import type { Shell } from './shell.ts';
import type { FlagInfo } from './subcommand.ts';
import type { Tunnel } from './tunnel.ts';

/** What the command line has asked for so far, which a flag may add to. */
export interface StartUp {
  /** Connection parameters, by libpq's keywords. */
  readonly parameters: Record<string, string>;
  /** The database to open if the command line names none. */
  defaultDatabase?: string;
  /** The way to the first server, and to later ones that no connection source gives. */
  tunnel?: Tunnel;
  /** A backslash command to run in place of all else. */
  onlyCommand?: string;
}

export interface FlagContext extends Shell {
  readonly startUp: StartUp;
}

/** The part of an option of the command line that is data. */
export interface ShellFlagInfo extends Pick<FlagInfo, 'short' | 'long' | 'value' | 'optional' | 'summary'> {
  /** Its heading in `--help`. Subcommands that connect take the flags under `Where to connect` too. */
  readonly group: string;
}

export interface ShellFlag extends ShellFlagInfo {
  /** Called before connecting, in the order of the command line. A switch gets an empty `value`. */
  apply(value: string, context: FlagContext): void | Promise<void>;
}
