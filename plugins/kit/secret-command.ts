import type { PasswordRequest, System } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import { platform } from '../../platform/index.ts';

const OUTPUT_LIMIT = 1 << 16;

/**
 * Returns the first line that a shell command prints. Error messages never show the command or its output. They use
 * `subject` as the name of the command, and `secret` as the name of what it should have printed.
 */
export async function readSecretFrom(
  system: Pick<System, 'readFrom'>,
  command: string,
  { subject, secret }: { subject: string; secret: string },
): Promise<string> {
  // The command must not consume a script that is being piped in.
  const running = await system.readFrom(platform.shell.withoutInput(command));
  let output = Buffer.alloc(0);
  for await (const chunk of running.output) {
    output = Buffer.concat([output, chunk]);
    if (output.length > OUTPUT_LIMIT) break;
  }
  const { problem } = await running.finish();
  if (output.length > OUTPUT_LIMIT) fail(`${subject} printed more than 64 KiB`);
  if (problem) fail(`${subject} failed: ${problem}`);
  const [line] = output.toString().split(/\r?\n/, 1);
  return line || fail(`${subject} printed no ${secret}`);
}

/** Returns a way to start commands that have `variables` in their environment. No other command sees them. */
export function withVariables(
  system: Pick<System, 'env' | 'readFrom'>,
  variables: Readonly<Record<string, string>>,
): Pick<System, 'readFrom'> {
  const { env } = system;
  return {
    readFrom(command) {
      const earlier = Object.keys(variables).map((name) => [name, env[name]] as const);
      Object.assign(env, variables);
      // A command has taken its environment by the time that `readFrom` returns its promise.
      const starting = system.readFrom(command);
      for (const [name, value] of earlier) {
        if (value === undefined) delete env[name];
        else env[name] = value;
      }
      return starting;
    },
  };
}

/**
 * Returns a function that runs a password command, which finds the login in its environment. The variables are not
 * libpq's, which would redirect a psql inside the command. Errors call the command `subject`.
 */
export function passwordCommand(system: Pick<System, 'env' | 'readFrom'>, command: string, subject: string) {
  return (login?: PasswordRequest): Promise<string> => {
    const { host = '', port = '', user = '', database = '' } = login ?? {};
    const variables = { TUSQ_HOST: host, TUSQ_PORT: port, TUSQ_USER: user, TUSQ_DATABASE: database };
    return readSecretFrom(withVariables(system, variables), command, { subject, secret: 'password' });
  };
}
