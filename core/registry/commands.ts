// Runs a backslash command inside the wrappers that plugins have put around it.
import type * as Api from '../api/index.ts';
import type { CommandMatch, PluginRegistry } from './registry.ts';

interface Call {
  readonly typed: string;
  readonly suffix: string;
  readonly args: Api.WrappedArguments;
}

type Runner = (call: Call) => Promise<Api.Outcome | void>;

/** `replaced` overrides members of the context that the command is given. */
export function runCommand(
  registry: PluginRegistry,
  match: CommandMatch,
  { typed, args, isAtPrompt }: { typed: string; args: unknown; isAtPrompt: boolean },
  replaced?: Partial<Api.Shell>,
): Promise<Api.Outcome | void> {
  let run: Runner = (call) =>
    registry.call(match, `\\${typed}`, (command, shell) =>
      command.run({ ...shell, ...replaced, ...call, args: call.args as never }),
    );

  // The first wrapper is the innermost.
  const { name, aliases } = match.info;
  for (const extension of registry.extensions('commandWrappers')) {
    const wrapped = extension.info.command;
    if (wrapped !== name && !aliases?.includes(wrapped)) continue;
    if (extension.info.when === 'prompt' && !isAtPrompt) continue;
    const inner = run;
    run = (call) =>
      registry.call(extension, `\\${typed}`, (wrapper, shell) => {
        const next = async (changes: Api.CommandChanges = {}): ReturnType<Runner> => inner(applyChanges(call, changes));
        return wrapper.run({ ...shell, ...replaced, ...call, next });
      });
  }
  return run({ typed, suffix: match.suffix, args: args as Api.WrappedArguments });
}

function applyChanges(call: Call, { args = {}, suffix = call.suffix }: Api.CommandChanges): Call {
  const known = Object.keys(call.args);
  const unknown = Object.keys(args).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`the command has no argument "${unknown}"; it has ${known.join(', ') || 'none'}`);
  }
  const name = call.typed.slice(0, call.typed.length - call.suffix.length);
  return { typed: name + suffix, suffix, args: { ...call.args, ...args } };
}
