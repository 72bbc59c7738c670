import type { Arity, Exactly, RequiredFor, WordsOf } from './declaration.ts';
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

export type SubcommandArguments<Args> = { readonly [Name in keyof Args]-?: SubcommandArgument & Arity<Args[Name]> };

export type SubcommandFlags<Flags> = {
  readonly [Name in keyof Flags]-?: SubcommandFlag &
    ([Flags[Name]] extends [boolean | undefined]
      ? { readonly value?: never }
      : { readonly value: string } & Arity<Flags[Name]>);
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
  /** Left out of help, listings and completion. */
  readonly hidden?: boolean;
  /** Must work when other things are broken: a bad configuration only warns, and no oclif hook runs. */
  readonly essential?: boolean;
  /** Takes the name over from another plugin. */
  readonly replaces?: boolean;
}

/** The shell is connected and has ON_ERROR_STOP set. No psqlrc has run. */
export interface SubcommandContext<Args = unknown, Flags = unknown> extends Shell {
  readonly args: Args;
  /** A switch that was not given is `false`, and a `many` flag is `[]`. */
  readonly flags: Flags;
}

interface SubcommandWith<DeclaredArgs, DeclaredFlags, Args, Flags> extends Omit<SubcommandInfo, 'args' | 'flags'> {
  /** In the order in which they are typed. */
  readonly args?: DeclaredArgs;
  /** `dryRun` is typed as `--dry-run`. */
  readonly flags?: DeclaredFlags;
  /** Fails as a command does, which gives exit status 1. It may instead give the exit status itself. */
  run(context: SubcommandContext<Args, Flags>): number | void | Promise<number | void>;
}

/** What `run` is given for the arguments that were declared. */
export type SubcommandArgumentValues<Declared> = { [Name in keyof Declared]: WordsOf<Declared[Name]> };

/** What `run` is given for the flags that were declared. */
export type SubcommandFlagValues<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { readonly value: string } ? WordsOf<Declared[Name]> : boolean;
};

/** A subcommand whose `run` takes its types from its `args` and `flags`. It is what `subcommand()` is given. */
export type SubcommandDeclaration<Args, Flags> = SubcommandWith<
  Args,
  Flags,
  SubcommandArgumentValues<Args>,
  SubcommandFlagValues<Flags>
>;

/** The arguments of a subcommand, with no key that {@link SubcommandArgument} lacks. */
export type DeclaredSubcommandArguments<Declared> = Exactly<Declared, SubcommandArgument>;

/** The flags of a subcommand, with no key that {@link SubcommandFlag} lacks. */
export type DeclaredSubcommandFlags<Declared> = Exactly<Declared, SubcommandFlag>;

/**
 * A one-shot command, `tusq NAME ...`, whose `args` and `flags` are checked against the given types.
 * `subcommand()` saves writing those types.
 */
export type Subcommand<Args = unknown, Flags = unknown> = SubcommandWith<
  SubcommandArguments<Args> & Readonly<Record<string, SubcommandArgument>>,
  SubcommandFlags<Flags> & Readonly<Record<string, SubcommandFlag>>,
  Args,
  Flags
> &
  RequiredFor<Args, 'args'> &
  RequiredFor<Flags, 'flags'>;

export interface AnySubcommand extends SubcommandInfo {
  run(context: SubcommandContext<never, never>): number | void | Promise<number | void>;
}
