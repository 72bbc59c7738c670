import type { ArgumentReader, CommandContext, Outcome } from './command.ts';

/** The values of a wrapped command's arguments, by name. `registry.findCommand` returns the names that it declares. */
export type WrappedArguments = Readonly<Record<string, string | readonly string[] | ArgumentReader | undefined>>;

/** Changes to the call of a wrapped command. Whatever is left out stays as the wrapper received it. */
export interface CommandChanges {
  /** New values for some of the arguments. A name that the command does not declare is an error. */
  readonly args?: WrappedArguments;
  /** New letters to follow the command's name, such as `+`. */
  readonly suffix?: string;
}

/** What a wrapper's `run` receives: the context of the wrapped command, and the means to call that command. */
export interface CommandWrapperContext extends CommandContext<WrappedArguments> {
  /** Runs the next wrapper or, after the last wrapper, the command. Return its outcome, or `\g` would send nothing. */
  readonly next: (changes?: CommandChanges) => Promise<Outcome | void>;
}

/**
 * Runs in place of a backslash command, and may call it. The command keeps its arguments, aliases, help and completion.
 * If several plugins wrap a command, the last plugin's wrapper runs first.
 */
export interface CommandWrapper {
  /** The command's name or alias, without the backslash. If no plugin has that command, the wrapper does nothing. */
  readonly command: string;
  /** `prompt` limits the wrapper to commands typed at the prompt, so scripts skip it. The default is `always`. */
  readonly when?: 'always' | 'prompt';
  /** Called instead of the command. Call `context.next` to run the command itself. */
  run(context: CommandWrapperContext): Outcome | void | Promise<Outcome | void>;
}
