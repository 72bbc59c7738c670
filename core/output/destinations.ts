import fs from 'node:fs';
import type { Destination, ExitStatus } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { Failure } from '../errors.ts';
import { explain } from '../text/explain.ts';
import { descriptorSink, PipeSink, type Sink } from './sinks.ts';
import { BufferedWriter, WriteFailure, type WriteOrder } from './writer.ts';

type Finish = () => ExitStatus | undefined | Promise<ExitStatus>;

export class ClosableWriter extends BufferedWriter implements Destination {
  private readonly finish: () => Promise<ExitStatus | undefined>;
  private closing: Promise<ExitStatus | undefined> | undefined;

  constructor(name: string, sink: Sink, order: WriteOrder, finish: Finish) {
    super(name, sink, order);
    this.finish = async () => {
      order.flush();
      const status = await finish();
      if (!this.hasThrown) this.check();
      return status;
    };
  }

  close(): Promise<ExitStatus | undefined> {
    return (this.closing ??= this.finish());
  }
}

export function openFile(
  { system, output }: Engine,
  path: string,
  flags: 'w' | 'a',
  complain = (reason: string) => `${path}: ${reason}`,
): ClosableWriter {
  let fd: number;
  output.flushWriters();
  try {
    fd = fs.openSync(system.locate(path), flags);
  } catch (error) {
    throw Object.assign(new Failure(complain(explain(error))), { cause: error });
  }
  const name = `file "${path}"`;
  const writer = new ClosableWriter(name, descriptorSink(fd), output.order, () => {
    try {
      return void fs.closeSync(fd);
    } catch (error) {
      throw new WriteFailure(name, error);
    }
  });
  writer.onFailure = () => (output.hasFailed = true);
  return writer;
}

export function openPipe({ processes, output }: Engine, command: string): ClosableWriter {
  const { input, ended } = processes.writeTo(command);
  return new ClosableWriter(`command "${command}"`, new PipeSink(input), output.order, async () => {
    input.end();
    return processes.record(await ended);
  });
}
