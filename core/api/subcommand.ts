import type { Shell } from './shell.ts';

export interface SubcommandArgument {
  /** One sentence. */
  readonly summary: string;
  readonly required?: boolean;
  /** Takes every remaining word. Only the last argument can, and only if those before it are required. */
  readonly many?: boolean;
  /** The only words that are accepted. */
  readonly values?: readonly string[];
}

export interface SubcommandFlag {
  /** One sentence. */
  readonly summary: string;
  /** One letter. The connection flags have `d`, `h`, `p`, `U`, `w`, `W`, `X`, `q` and `v`. */
  readonly short?: string;
  /** The name of its value in the help, such as `FILE`. A flag without one is a switch. */
  readonly value?: string;
  /**
   * Its value is an output format, which is in force when `run` is called.
   * For an installed plugin that leaves this unsaid, it is true if `value` is `FORMAT`, as version 1 promised.
   */
  readonly setsFormat?: boolean;
  /** The only values that are accepted. */
  readonly values?: readonly string[];
  readonly required?: boolean;
  /** May be given several times. */
  readonly many?: boolean;
}

/** A flag as it is typed. */
export interface FlagInfo extends SubcommandFlag {
  /** Without the dashes. */
  readonly long: readonly string[];
  /** The value may be left out, and is given only as `--flag=VALUE`. */
  readonly optional?: boolean;
}

/** The declaration that each type of value calls for. */
type Arity<Value> = [Value] extends [string[]]
  ? { readonly many: true }
  : [Value] extends [string]
    ? { readonly required: true; readonly many?: false }
    : { readonly required?: false; readonly many?: false };

export type SubcommandArguments<Args> = { readonly [Name in keyof Args]-?: SubcommandArgument & Arity<Args[Name]> };

export type SubcommandFlags<Flags> = {
  readonly [Name in keyof Flags]-?: SubcommandFlag &
    ([Flags[Name]] extends [boolean] ? { readonly value?: never } : { readonly value: string } & Arity<Flags[Name]>);
};

/** The part of a subcommand that is data. `--help`, completion and the reference page are made from it. */
export interface SubcommandInfo {
  /** What follows `tusq`: one word, or several as in `lo import`. */
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  readonly description?: string;
  /** Whole command lines, starting with `tusq`. */
  readonly examples?: readonly string[];
  /** In the order in which they are typed. */
  readonly args?: Readonly<Record<string, SubcommandArgument>>;
  /** `dryRun` is typed as `--dry-run`. */
  readonly flags?: Readonly<Record<string, SubcommandFlag>>;
  /** `false` for one that needs no database. It then has no connection flags. */
  readonly connects?: boolean;
  /** Takes the name over from another plugin. */
  readonly replaces?: boolean;
}

/** The shell is connected and has ON_ERROR_STOP set. No psqlrc has run. */
export interface SubcommandContext<Args = unknown, Flags = unknown> extends Shell {
  readonly args: Args;
  /** A switch that was not given is `false`, and a `many` flag is `[]`. */
  readonly flags: Flags;
}

/** A one-shot command: `tusq NAME ...`. */
export interface Subcommand<Args = unknown, Flags = unknown> extends SubcommandInfo {
  readonly args?: SubcommandArguments<Args> & Readonly<Record<string, SubcommandArgument>>;
  readonly flags?: SubcommandFlags<Flags> & Readonly<Record<string, SubcommandFlag>>;
  /** Fails as a command does, which gives exit status 1. It may instead give the exit status itself. */
  run(context: SubcommandContext<Args, Flags>): number | void | Promise<number | void>;
}

export interface AnySubcommand extends SubcommandInfo {
  run(context: SubcommandContext<never, never>): number | void | Promise<number | void>;
}
