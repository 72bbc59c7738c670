// Runs a backslash command, inside the wrappers that plugins have put around it.
import type * as Api from '../api/index.ts';
import type { Claim, CommandMatch } from './names.ts';
import type { PluginRegistry } from './registry.ts';

interface Call {
  readonly typed: string;
  readonly suffix: string;
  readonly args: Api.WrappedArguments;
}

type Runner = (call: Call) => Promise<Api.Outcome | void>;

/** `replaced` are members of the shell to give the command in place of the usual ones. */
export function runCommand(
  registry: PluginRegistry,
  { plugin, value, suffix }: CommandMatch,
  { typed, args }: { typed: string; args: unknown },
  replaced?: Partial<Api.Shell>,
): Promise<Api.Outcome | void> {
  let run: Runner = (call) =>
    registry.call(plugin, `\\${typed}`, ({ commands }, shell) => {
      const command = commands?.find(({ name }) => name === value.name);
      if (!command) throw new Error('the plugin no longer has this command');
      return command.run({ ...shell, ...replaced, ...call, args: call.args as never });
    });

  for (const wrapper of wrappersOf(registry, value)) {
    const inner = run;
    run = (call) =>
      registry.call(wrapper.plugin, `\\${typed}`, ({ commandWrappers }, shell) => {
        const next = async (changes: Api.CommandChanges = {}): ReturnType<Runner> => inner(changed(call, changes));
        return commandWrappers![wrapper.value]!.run({ ...shell, ...replaced, ...call, next });
      });
  }
  return run({ typed, suffix, args: args as Api.WrappedArguments });
}

/** The innermost first. */
function wrappersOf({ catalog }: PluginRegistry, { name, aliases }: Api.CommandInfo): Claim<number>[] {
  return catalog.commandWrappers.filter(({ plugin, value: index }) => {
    const wrapped = plugin.wrappedCommands[index]!;
    return wrapped === name || aliases?.includes(wrapped);
  });
}

function changed(call: Call, { args = {}, suffix = call.suffix }: Api.CommandChanges): Call {
  const known = Object.keys(call.args);
  const unknown = Object.keys(args).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`the command has no argument "${unknown}"; it has ${known.join(', ') || 'none'}`);
  }
  const name = call.typed.slice(0, call.typed.length - call.suffix.length);
  return { typed: name + suffix, suffix, args: { ...call.args, ...args } };
}
