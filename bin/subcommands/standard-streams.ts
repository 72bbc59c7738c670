import type { Writer } from '../../core/api/index.ts';
import type { ShellParts } from '../shell.ts';

/**
 * oclif plugins print through Node's streams. Sending that through the shell's writers keeps it in order with the
 * shell's own output, and none of it is still queued when the process exits.
 */
export function routeStandardStreams({ output }: Pick<ShellParts, 'output'>): void {
  function route(stream: NodeJS.WriteStream, writer: Writer): void {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const encoding = rest.find((each) => typeof each === 'string') as BufferEncoding | undefined;
      const done = rest.find((each) => typeof each === 'function') as (() => void) | undefined;
      writer.write(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
      // The plugin may start a program or end the process next.
      output.flush();
      if (done) process.nextTick(done);
      return true;
    };
  }
  route(process.stdout, output.stdout);
  route(process.stderr, output.stderr);
}
