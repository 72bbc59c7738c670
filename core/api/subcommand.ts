import type { Arity, Exactly, RequiredFor, WordsOf } from './declaration.ts';
import type { Shell } from './shell.ts';

/** Declares one positional argument of a subcommand. */
export interface SubcommandArgument {
  /** One sentence that describes the argument in `--help`. */
  readonly summary: string;
  /** Whether the argument must be given. The default is false. */
  readonly required?: boolean;
  /** Whether the argument takes all remaining words. Only the last can, and only if all the others are required. */
  readonly many?: boolean;
  /** The only words that are accepted. By default any word is. */
  readonly values?: readonly string[];
}

/** Declares one flag of a subcommand. */
export interface SubcommandFlag {
  /** One sentence that describes the flag in `--help`. */
  readonly summary: string;
  /** The flag's one-letter form. The connection flags already use `d`, `h`, `p`, `U`, `w`, `W`, `X`, `q` and `v`. */
  readonly short?: string;
  /** What `--help` calls the flag's value, such as `FILE`. Without this member, the flag is a switch. */
  readonly value?: string;
  /**
   * Whether the value names an output format, which tusq then selects before it calls `run`. In an installed plugin,
   * the default is true if `value` is `FORMAT`.
   */
  readonly setsFormat?: boolean;
  /** The only values that are accepted. By default any value is. */
  readonly values?: readonly string[];
  /** Whether the flag must be given. The default is false. */
  readonly required?: boolean;
  /** Whether the flag may be given several times. `run` then receives an array. */
  readonly many?: boolean;
}

/** A flag with its names as they are typed, as `program.flags` lists it. */
export interface FlagInfo extends SubcommandFlag {
  /** The flag's long names, without the leading dashes. */
  readonly long: readonly string[];
  /** Whether the value may be left out. Such a value can be given only as `--flag=VALUE`. */
  readonly optional?: boolean;
}

/** Maps the types of a subcommand's argument values to the declarations that produce them. */
export type SubcommandArguments<Args> = { readonly [Name in keyof Args]-?: SubcommandArgument & Arity<Args[Name]> };

/** Maps the types of a subcommand's flag values to the declarations that produce them. */
export type SubcommandFlags<Flags> = {
  readonly [Name in keyof Flags]-?: SubcommandFlag &
    ([Flags[Name]] extends [boolean | undefined]
      ? { readonly value?: never }
      : { readonly value: string } & Arity<Flags[Name]>);
};

/** A subcommand's declaration without `run`. `--help` and completion are made from it. */
export interface SubcommandInfo {
  /** The words that follow `tusq`: one word, or several as in `lo import`. */
  readonly name: string;
  /** One sentence that describes the subcommand in help. */
  readonly summary: string;
  /** Further text for the subcommand's own `--help`. */
  readonly description?: string;
  /** Examples for `--help`: whole command lines, starting with `tusq`. */
  readonly examples?: readonly string[];
  /** The positional arguments by name, in the order in which they are typed. */
  readonly args?: Readonly<Record<string, SubcommandArgument>>;
  /** The flags by name. A flag named `dryRun` is typed as `--dry-run`. */
  readonly flags?: Readonly<Record<string, SubcommandFlag>>;
  /** Whether tusq adds the connection flags, and connects before it calls `run`. The default is true. */
  readonly connects?: boolean;
  /** Whether to leave the subcommand out of help, listings and completion. */
  readonly hidden?: boolean;
  /**
   * Whether the subcommand must work when other things are broken. A bad configuration then only warns, and no oclif
   * hook runs.
   */
  readonly essential?: boolean;
  /** Whether to take the name over from another plugin. By default a clash is reported, and the first plugin wins. */
  readonly replaces?: boolean;
}

/** What a subcommand's `run` receives: the shell, with ON_ERROR_STOP set and no psqlrc run, and the arguments. */
export interface SubcommandContext<Args = unknown, Flags = unknown> extends Shell {
  /** The values of the declared arguments, by name. */
  readonly args: Args;
  /** The values of the declared flags, by name. A switch that was not given is `false`, and a `many` flag is `[]`. */
  readonly flags: Flags;
}

/** The members that {@link Subcommand} and {@link SubcommandDeclaration} share. */
interface SubcommandWith<DeclaredArgs, DeclaredFlags, Args, Flags> extends Omit<SubcommandInfo, 'args' | 'flags'> {
  /** The positional arguments by name, in the order in which they are typed. */
  readonly args?: DeclaredArgs;
  /** The flags by name. A flag named `dryRun` is typed as `--dry-run`. */
  readonly flags?: DeclaredFlags;
  /** Carries out the subcommand, and may return the exit status. `fail` prints an error and exits with status 1. */
  run(context: SubcommandContext<Args, Flags>): number | void | Promise<number | void>;
}

/** Maps a subcommand's declared arguments to the values that its `run` receives. */
export type SubcommandArgumentValues<Declared> = { [Name in keyof Declared]: WordsOf<Declared[Name]> };

/** Maps a subcommand's declared flags to the values that its `run` receives. */
export type SubcommandFlagValues<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { readonly value: string } ? WordsOf<Declared[Name]> : boolean;
};

/** The parameter of `subcommand()`: a {@link SubcommandWith} whose `run` infers its types from `args` and `flags`. */
export type SubcommandDeclaration<Args, Flags> = SubcommandWith<
  Args,
  Flags,
  SubcommandArgumentValues<Args>,
  SubcommandFlagValues<Flags>
>;

/** The constraint on the `args` of `subcommand()`. It rejects any key that {@link SubcommandArgument} lacks. */
export type DeclaredSubcommandArguments<Declared> = Exactly<Declared, SubcommandArgument>;

/** The constraint on the `flags` of `subcommand()`. It rejects any key that {@link SubcommandFlag} lacks. */
export type DeclaredSubcommandFlags<Declared> = Exactly<Declared, SubcommandFlag>;

/**
 * A command that is run as `tusq NAME ...`, whose argument and flag values have the types `Args` and `Flags`. Use
 * `subcommand()` to have those types inferred. {@link SubcommandWith} has its members.
 */
export type Subcommand<Args = unknown, Flags = unknown> = SubcommandWith<
  SubcommandArguments<Args> & Readonly<Record<string, SubcommandArgument>>,
  SubcommandFlags<Flags> & Readonly<Record<string, SubcommandFlag>>,
  Args,
  Flags
> &
  RequiredFor<Args, 'args'> &
  RequiredFor<Flags, 'flags'>;

/** A {@link Subcommand} with any arguments and flags, as a plugin's `subcommands` list holds it. */
export interface AnySubcommand extends SubcommandInfo {
  /** Carries out the subcommand, and may return the exit status. */
  run(context: SubcommandContext<never, never>): number | void | Promise<number | void>;
}
