import type { CompletionKind } from './completion-kinds.ts';
import type { Arity, Exactly, RequiredFor, WordsOf } from './declaration.ts';
import type { SendOptions } from './execution.ts';
import type { Shell } from './shell.ts';

/**
 * How an argument is read from the line.
 * - `normal`: one word, with quotes, backquotes and variables evaluated. Double quotes are kept.
 * - `identifier`: as `normal`, then double quotes are removed and what they did not cover is folded to lower case.
 * - `name`: as `identifier`, without the folding.
 * - `file-or-pipe`: as `normal`, but a leading `|` takes the rest of the line as it stands.
 * - `line`: the rest of the line as it stands.
 * - `literal`: as `normal`, without backquotes and variables.
 */
export type Lexing = 'normal' | 'identifier' | 'name' | 'file-or-pipe' | 'line' | 'literal';

export interface Argument {
  /** Defaults to `normal`. */
  readonly lex?: Lexing;
  readonly required?: boolean;
  /** Takes every remaining argument. */
  readonly many?: boolean;
  /** Gives `run` an {@link ArgumentReader}, for a grammar that a declaration cannot state. */
  readonly manual?: boolean;
  /** Drops unquoted semicolons at the end, which people type out of habit. */
  readonly trimSemicolons?: boolean;
  /** What Tab offers: a list of words, or a kind of thing such as `file`, `variable`, `table` or `role`. */
  readonly complete?: CompletionKind | readonly string[];
}

/** An argument as the registry has it. Its kind may be one that another plugin has added. */
export interface ArgumentInfo extends Omit<Argument, 'complete'> {
  readonly complete?: string | readonly string[];
}

export interface ArgumentReader {
  /** Evaluates the next argument. `quoted` says whether any of it came from quotes or a variable. */
  next(options?: Pick<Argument, 'lex' | 'trimSemicolons'>): { text: string; quoted: boolean } | undefined;
  /** Passes over the remaining arguments without evaluating them. */
  skipRest(): void;
}

/** The declaration that a type of argument value calls for. */
type DeclarationFor<Value> = [NonNullable<Value>] extends [ArgumentReader]
  ? { readonly manual: true }
  : Arity<Value> & { readonly manual?: false };

export type ArgumentDeclarations<Args> = { readonly [Name in keyof Args]-?: Argument & DeclarationFor<Args[Name]> };

type ValueOf<Declared> = Declared extends { readonly manual: true } ? ArgumentReader : WordsOf<Declared>;

/** What `run` is given for the arguments that were declared. */
export type ArgumentValues<Declared> = { [Name in keyof Declared]: ValueOf<Declared[Name]> };

/** The part of a command that is data. Help, completion and the reference page are made from it. */
export interface CommandInfo {
  /** Without the backslash. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Letters that may follow the name in any order, such as `Sx+`. The longest name that fits wins. */
  readonly suffixes?: string;
  /** Accepts other letters after the name too, as most of psql's `\d` commands do. */
  readonly anySuffix?: boolean;
  /** One sentence. */
  readonly summary: string;
  /** The arguments as help shows them, where their names are not enough. */
  readonly usage?: string;
  /** In the order in which they are typed. */
  readonly args?: Readonly<Record<string, ArgumentInfo>>;
  /** Runs inside a branch of `\if` that is being skipped. */
  readonly runsWhenSkipping?: boolean;
  /** Its name may be typed in capitals too, as `\COPY` is. */
  readonly anyCase?: boolean;
  /** `\watch` repeats it, in place of the last query, until another query is sent. */
  readonly watchable?: boolean;
  /** It runs `buffer.command`, so a watchable command just before it on the line is left for it to run. */
  readonly watches?: boolean;
  /** Takes the name over from another plugin. Without this, a clash is reported and the first plugin keeps it. */
  readonly replaces?: boolean;
}

export interface CommandContext<Args = unknown> extends Shell {
  readonly args: Args;
  /** The command as it was typed, without the backslash: `dt+`. */
  readonly typed: string;
  /** What followed its name: `+`. */
  readonly suffix: string;
}

/** What the shell does once a command has run, if anything. */
export type Outcome =
  /** Sends the query buffer, or the previous query if that is empty. */
  | { readonly send: SendOptions }
  /** Replaces the query buffer and reads this text as though it had been typed. */
  | { readonly edited: string }
  /** Ends the current script, or the session. */
  | { readonly quit: true };

interface CommandWith<Declared, Args> extends Omit<CommandInfo, 'args'> {
  /** In the order in which they are typed. */
  readonly args?: Declared;
  /** Fails by calling `fail`. Anything else that it throws, save an error from the shell, is reported as a fault. */
  run(context: CommandContext<Args>): Outcome | void | Promise<Outcome | void>;
}

/** A command whose `run` takes its types from its `args`. It is what `command()` is given. */
export type CommandDeclaration<Declared> = CommandWith<Declared, ArgumentValues<Declared>>;

/** The arguments of a command, with no key that {@link Argument} lacks. */
export type DeclaredArguments<Declared> = Exactly<Declared, Argument>;

/** A command whose `args` are checked against the given type. `command()` saves writing that type. */
export type Command<Args = unknown> = CommandWith<
  ArgumentDeclarations<Args> & Readonly<Record<string, Argument>>,
  Args
> &
  RequiredFor<Args, 'args'>;

export interface AnyCommand extends CommandInfo {
  run(context: CommandContext<never>): Outcome | void | Promise<Outcome | void>;
}
