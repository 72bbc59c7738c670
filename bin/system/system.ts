import fs from 'node:fs';
import type { InputFile, System } from '../../core/api/index.ts';
import { allChunks, takeMark, transcoded } from '../../core/text/chunks.ts';
import { explain } from '../../core/text/explain.ts';
import { platform } from '../../platform/index.ts';
import { ByteReader, type ReaderContext } from './byte-reader.ts';
import type { Needs } from './parts.ts';

type SystemContext = ReaderContext & Needs<'environment' | 'processes' | 'stdin'>;

/** Files and processes as plugins see them. */
export function createSystem(context: SystemContext): System {
  const { environment, processes, stdin } = context;
  return {
    env: environment.env,
    get cwd() {
      return environment.cwd;
    },
    get home() {
      return environment.home;
    },
    explain,
    quoteForShell: platform.shell.quote,
    changeDirectory: (path) => environment.changeDirectory(path),
    expandHome: (path) => environment.expandHome(path),
    locate: (path) => environment.locate(path),
    openFile: (path) => inputFile(openReader(context, path)),
    standardInput: () => inputFile(stdin.bytes),
    readFrom: (command) => processes.readFrom(command),
    async run(command, { unrecorded = false } = {}) {
      const status = await processes.run(command);
      return unrecorded ? status : processes.record(status);
    },
  };
}

export function openReader(context: SystemContext, path: string): ByteReader {
  // Opening a named pipe blocks until its other end is opened, so pending output is written first.
  context.output.flushWriters();
  return new ByteReader(fs.openSync(context.environment.locate(path), 'r'), context, true);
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
