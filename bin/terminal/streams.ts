import type { Terminal } from '../../core/api/index.ts';
import type { DestinationWriter, Pager, PagerRequest, Streams } from '../../core/output/streams.ts';
import type { Sink, WriteOrder } from '../../core/output/writer.ts';
import type { CurrentSession } from '../../core/wire/current-session.ts';
import { FileWriter, openCommand } from '../system/destinations.ts';
import type { Environment } from '../system/environment.ts';
import type { Host } from '../system/host.ts';
import type { Processes } from '../system/processes.ts';
import { descriptorSink } from '../system/sinks.ts';
import { isTerminal, terminalSize } from '../system/terminal.ts';
import { pagerCommand, TerminalPager } from './pager.ts';
import type { Progress } from './progress.ts';

export interface StreamsContext {
  readonly host: Pick<Host, 'stdin' | 'stdout' | 'stderr'>;
  readonly order: WriteOrder;
  readonly environment: Environment;
  readonly processes: Processes;
  readonly progress: Pick<Progress, 'sharing' | 'erase'>;
  readonly current: Pick<CurrentSession, 'encoding'>;
}

/** The standard streams of the process, which may be a terminal, and the files and commands that output may go to. */
export class ProcessStreams implements Streams {
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly onTerminal: boolean;
  private readonly context: StreamsContext;

  constructor(context: StreamsContext) {
    const { host } = context;
    this.context = context;
    this.stdout = this.standardSink(host.stdout);
    this.stderr = this.standardSink(host.stderr);
    this.onTerminal = this.stdout.terminal !== undefined && isTerminal(host.stdin);
  }

  openFile(path: string, flags: 'w' | 'a'): DestinationWriter {
    return FileWriter.open(path, flags, this.context.environment, this.context.order);
  }

  openCommand(command: string, writesAtOnce: boolean): Promise<DestinationWriter> {
    const { processes, order } = this.context;
    return openCommand(command, { processes, order, writesAtOnce });
  }

  openPager({ screen, whenWide, options }: PagerRequest): Pager | undefined {
    const { environment, processes, order, current } = this.context;
    const command = pagerCommand(environment.env);
    if (command === undefined) return undefined;
    const rule = { screen: screen.terminal!, whenWide, options, encoding: current.encoding };
    return new TerminalPager(rule, { order, screen, start: () => processes.writeTo(command, { writesAtOnce: true }) });
  }

  eraseProgress(): void {
    this.context.progress.erase();
  }

  private standardSink(fd: number): Sink {
    const terminal = isTerminal(fd) ? (): Terminal => this.describeTerminal(fd) : undefined;
    return this.context.progress.sharing(Object.assign(descriptorSink(fd), { terminal }), fd);
  }

  private describeTerminal(fd: number): Terminal {
    const { env } = this.context.environment;
    const { columns, rows } = terminalSize(fd);
    return { columns: columns || 80, rows: rows || 24, colour: !env.NO_COLOR && env.TERM !== 'dumb' };
  }
}
