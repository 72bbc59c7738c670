import fs from 'node:fs';
import type { Destination, ExitStatus } from '../../core/api/index.ts';
import { Failure } from '../../core/errors.ts';
import type { DestinationWriter } from '../../core/output/streams.ts';
import { BufferedWriter, WriteFailure, type Sink, type WriteOrder } from '../../core/output/writer.ts';
import { explain } from '../../core/text/explain.ts';
import { platform } from '../../platform/index.ts';
import type { Environment } from './environment.ts';
import type { Processes } from './processes.ts';

export function descriptorSink(fd: number): Sink {
  return { write: (bytes, length) => platform.files.writeAll(fd, bytes, length) };
}

export class FileWriter extends BufferedWriter implements Destination {
  private isOpen = true;

  constructor(
    path: string,
    private readonly fd: number,
    order: WriteOrder,
  ) {
    super(`file "${path}"`, descriptorSink(fd), order);
  }

  /** Fails with `path: reason`, and the system's error as the cause. */
  static open(path: string, flags: 'w' | 'a', environment: Environment, order: WriteOrder): FileWriter {
    // Opening a named pipe blocks until its other end is opened, so pending output is written first.
    order.flush();
    try {
      return new FileWriter(path, fs.openSync(environment.locate(path), flags), order);
    } catch (error) {
      throw Object.assign(new Failure(`${path}: ${explain(error)}`), { cause: error });
    }
  }

  async close(): Promise<undefined> {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.order.flush();
    try {
      fs.closeSync(this.fd);
    } catch (error) {
      throw new WriteFailure(this.name, error);
    }
    if (!this.hasThrown) await this.drain();
  }
}

/** As in psql, it is an error if the command stops reading a table or a COPY, but not any other output. */
export async function openCommand(
  command: string,
  { processes, order, writesAtOnce }: { processes: Processes; order: WriteOrder; writesAtOnce: boolean },
): Promise<DestinationWriter> {
  const input = await processes.writeTo(command, { writesAtOnce });
  let ending: Promise<ExitStatus> | undefined;
  const close = (): Promise<ExitStatus> => {
    order.flush();
    ending ??= input.close().then((status) => processes.record(status));
    return ending;
  };
  return Object.assign(new BufferedWriter(`command "${command}"`, input, order), { close });
}
