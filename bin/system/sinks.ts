import fs from 'node:fs';
import type { Sink } from '../../core/output/writer.ts';
import type { CommandInput } from './processes.ts';
import { writeAll } from './write-all.ts';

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
