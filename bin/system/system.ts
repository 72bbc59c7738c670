import fs from 'node:fs';
import type { ExitStatus, InputFile, RunningCommand, System } from '../../core/api/index.ts';
import { allChunks, takeMark, transcoded } from '../../core/text/chunks.ts';
import { explain } from '../../core/text/explain.ts';
import { quoteForShell } from '../../core/text/quote.ts';
import { ByteReader, type ReaderContext } from './byte-reader.ts';
import type { Environment } from './environment.ts';
import type { Processes } from './processes.ts';
import type { StandardInput } from './standard-input.ts';

export interface SystemContext extends ReaderContext {
  readonly environment: Environment;
  readonly processes: Processes;
  readonly stdin: StandardInput;
}

/** Files and processes as plugins see them. */
export class ShellSystem implements System {
  readonly explain = explain;
  readonly quoteForShell = quoteForShell;
  private readonly context: SystemContext;

  constructor(context: SystemContext) {
    this.context = context;
  }

  get env(): System['env'] {
    return this.context.environment.env;
  }

  get cwd(): string {
    return this.context.environment.cwd;
  }

  get home(): string | undefined {
    return this.context.environment.home;
  }

  changeDirectory(path: string): void {
    this.context.environment.changeDirectory(path);
  }

  expandHome(path: string): string {
    return this.context.environment.expandHome(path);
  }

  locate(path: string): Buffer {
    return this.context.environment.locate(path);
  }

  openFile(path: string): InputFile {
    return inputFile(this.openReader(path));
  }

  openReader(path: string): ByteReader {
    // Opening a named pipe waits for its other end.
    this.context.output.flushWriters();
    return new ByteReader(fs.openSync(this.locate(path), 'r'), this.context, true);
  }

  standardInput(): InputFile {
    return inputFile(this.context.stdin.bytes);
  }

  async run(command: string, { unrecorded = false } = {}): Promise<ExitStatus> {
    const { processes } = this.context;
    const status = await processes.run(command);
    return unrecorded ? status : processes.record(status);
  }

  readFrom(command: string): Promise<RunningCommand> {
    return this.context.processes.readFrom(command);
  }
}

function inputFile(reader: ByteReader): InputFile {
  return {
    size: reader.size,
    isDirectory: reader.stats.isDirectory(),
    get position() {
      return reader.position;
    },
    bytes: () => allChunks(reader),
    async text() {
      const mark = await takeMark(reader);
      return { mark, chunks: allChunks(transcoded(reader, mark)) };
    },
    close: () => reader.close(),
  };
}
