import type { Shell } from 'tusq';

const OUTPUT_LIMIT = 1 << 16;

/** The first line that the command prints. No message shows the command or its output. */
export async function runPasswordCommand({ system, fail }: Shell, name: string, command: string): Promise<string> {
  // It must not swallow a script that is being piped in.
  const running = await system.readFrom(`exec </dev/null\n${command}`);
  let output = Buffer.alloc(0);
  for await (const chunk of running.output) {
    output = Buffer.concat([output, chunk]);
    if (output.length > OUTPUT_LIMIT) break;
  }
  const { problem } = await running.finish();
  const subject = `the password command of connection "${name}"`;
  if (output.length > OUTPUT_LIMIT) fail(`${subject} printed more than 64 KiB`);
  if (problem) fail(`${subject} failed: ${problem}`);
  const [password] = output.toString().split(/\r?\n/, 1);
  return password || fail(`${subject} printed no password`);
}
