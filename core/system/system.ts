import fs from 'node:fs';
import type { ExitStatus, InputFile, RunningCommand, System } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { ByteReader } from '../input/byte-reader.ts';
import { inputFile } from '../input/input-file.ts';
import { decodeBytes, encodeText } from '../text/bytes.ts';
import { quoteForShell } from '../text/quote.ts';
import { explain } from '../text/explain.ts';

export class ShellSystem implements System {
  readonly env: Record<string, string | undefined>;
  cwd: string;
  readonly explain = explain;
  readonly quoteForShell = quoteForShell;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
    this.env = { ...engine.host.env };
    this.cwd = engine.host.cwd;
  }

  get home(): string | undefined {
    return this.env.HOME || homeFromAccounts((_, uid) => uid === process.geteuid?.());
  }

  get temporaryDirectory(): string {
    return this.locate(this.env.TMPDIR || '/tmp').toString();
  }

  changeDirectory(path: string): void {
    const directory = fs.realpathSync.native(this.locate(path), 'buffer');
    fs.accessSync(Buffer.concat([directory, Buffer.from('/.')]), fs.constants.X_OK);
    this.cwd = decodeBytes(directory);
  }

  expandHome(path: string): string {
    return path.replace(/^~([^/]*)/, (typed, user: string) => {
      return (user === '' ? this.home : homeFromAccounts((name) => name === user)) ?? typed;
    });
  }

  locate(path: string): Buffer {
    return encodeText(path === '' || path.startsWith('/') ? path : `${this.cwd}/${path}`);
  }

  openFile(path: string): InputFile {
    return inputFile(this.openReader(path));
  }

  openReader(path: string): ByteReader {
    // Opening a named pipe waits for its other end.
    this.engine.output.flushWriters();
    return new ByteReader(fs.openSync(this.locate(path), 'r'), this.engine, true);
  }

  standardInput(): InputFile {
    return inputFile(this.engine.input.stdin);
  }

  async run(command: string, { unrecorded = false } = {}): Promise<ExitStatus> {
    const status = await this.engine.processes.run(command);
    return unrecorded ? status : this.engine.processes.record(status);
  }

  readFrom(command: string): Promise<RunningCommand> {
    return Promise.resolve(this.engine.processes.readFrom(command));
  }
}

function homeFromAccounts(matches: (name: string | undefined, uid: number) => boolean): string | undefined {
  try {
    const accounts = fs.readFileSync('/etc/passwd', 'utf8').split('\n');
    return accounts.map((line) => line.split(':')).find(([name, , uid]) => matches(name, Number(uid)))?.[5];
  } catch {
    return undefined;
  }
}
