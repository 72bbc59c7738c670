import fs from 'node:fs';
import type { CommandInput } from '../system/processes.ts';
import { writeAll } from '../system/write-all.ts';

/** Where a writer's bytes end up. */
export interface Sink {
  /** Nobody reads any more. */
  readonly isClosed?: boolean;
  /** Writing to it can neither wait for a reader nor end the process. */
  readonly isPlainFile?: boolean;
  /** Blocks, and throws the system's error. The bytes are not its to keep. */
  write(bytes: Uint8Array, length: number): void;
}

export function descriptorSink(fd: number): Sink {
  let isPlainFile: boolean | undefined;
  return {
    write: (bytes, length) => writeAll(fd, bytes, length),
    get isPlainFile() {
      isPlainFile ??= isNullDevice(fd) || (fs.fstatSync(fd).isFile() && filesMayGrowFreely());
      return isPlainFile;
    },
  };
}

/** The input of a command, which may stop reading when it has seen enough, as `head` and pagers do. */
export function commandSink(input: CommandInput): Sink {
  let hasFailed = false;
  return {
    write(bytes, length) {
      try {
        input.write(bytes, length);
      } catch (error) {
        hasFailed = true;
        throw error;
      }
    },
    get isClosed() {
      return hasFailed || input.hasExited;
    },
  };
}

function isNullDevice(fd: number): boolean {
  const stats = fs.fstatSync(fd);
  return stats.isCharacterDevice() && stats.rdev === fs.statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
}

/** A write past `ulimit -f` kills psql. Only Linux tells whether there is such a limit. */
function filesMayGrowFreely(): boolean {
  try {
    return /^Max file size +unlimited/m.test(fs.readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}
