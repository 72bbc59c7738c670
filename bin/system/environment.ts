import fs from 'node:fs';
import { decodeBytes, encodeText } from '../../core/text/bytes.ts';
import type { Host } from './host.ts';

interface Account {
  readonly name: string | undefined;
  readonly uid: number;
  readonly home: string | undefined;
}

/** A shell's own environment variables and working directory, so that two shells can share a process. */
export class Environment {
  readonly env: Record<string, string | undefined>;
  cwd: string;

  constructor({ env, cwd }: Pick<Host, 'env' | 'cwd'>) {
    this.env = { ...env };
    this.cwd = cwd;
  }

  get home(): string | undefined {
    return this.env.HOME || accounts().find(({ uid }) => uid === process.geteuid?.())?.home;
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
      const home = user === '' ? this.home : accounts().find(({ name }) => name === user)?.home;
      return home ?? typed;
    });
  }

  locate(path: string): Buffer {
    return encodeText(path === '' || path.startsWith('/') ? path : `${this.cwd}/${path}`);
  }
}

function accounts(): Account[] {
  try {
    const lines = fs.readFileSync('/etc/passwd', 'utf8').split('\n');
    return lines.map((line) => {
      const [name, , uid, , , home] = line.split(':');
      return { name, uid: Number(uid), home };
    });
  } catch {
    return [];
  }
}
