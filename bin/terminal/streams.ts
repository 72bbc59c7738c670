import type { PrintOptions, Terminal, Writer } from '../../core/api/index.ts';
import type { DestinationWriter, Pager, PagerRequest, Streams, Styles, Viewing } from '../../core/output/streams.ts';
import { BufferedWriter, type Sink } from '../../core/output/writer.ts';
import { platform } from '../../platform/index.ts';
import { descriptorSink, FileWriter, openCommand } from '../system/destinations.ts';
import type { Needs } from '../system/parts.ts';
import { isTerminal, terminalSize } from '../system/terminal.ts';
import { TerminalPager } from './pager.ts';
import type { Progress } from './progress.ts';
import type { PromptTerminal } from './prompt-terminal.ts';
import { openViewer } from './viewer.ts';

type StreamsContext = Needs<'host' | 'order' | 'environment' | 'processes' | 'current' | 'registry' | 'input'> & {
  readonly activities: Progress;
  /** Without a line editor, there is neither colour nor a viewer in place of the pager. */
  readonly terminal: Pick<PromptTerminal, 'editor'>;
};

/** The standard streams of the process, which may be a terminal, and the files and commands that output may go to. */
export class ProcessStreams implements Streams {
  readonly stdout: Sink;
  readonly stderr: Sink;
  readonly onTerminal: boolean;

  constructor(private readonly context: StreamsContext) {
    const { host } = context;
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

  openPager(request: PagerRequest): Pager | undefined {
    const command = this.namedPager() ?? platform.shell.defaultPager;
    return command === '' ? undefined : new TerminalPager(this.context, request, command);
  }

  openViewer(options: PrintOptions, pager: Pager | undefined): Viewing | undefined {
    const { registry, input, terminal } = this.context;
    if (!input.hasPrompt) return undefined;
    const isReplaceable = terminal.editor && this.namedPager() === undefined && pager instanceof TerminalPager;
    return openViewer(registry, options, isReplaceable ? pager : undefined);
  }

  stylesFor(writer: Writer): Styles | undefined {
    const { registry, input, terminal } = this.context;
    const hasColour = input.hasPrompt && terminal.editor && writer instanceof BufferedWriter && writer.terminal?.colour;
    const [extension] = hasColour ? registry.extensions('outputStyle') : [];
    if (!extension) return undefined;
    return (role) => {
      try {
        return registry.callNow(extension, 'choosing a style', (styleOf, shell) => styleOf(role, shell));
      } catch {
        // Reporting the fault would ask for a style again.
        return undefined;
      }
    };
  }

  eraseProgress(): void {
    this.context.activities.erase();
  }

  /** Returns the pager that the user has named, if any. An empty name means that nothing is paged. */
  private namedPager(): string | undefined {
    const { PSQL_PAGER, PAGER } = this.context.environment.env;
    return (PSQL_PAGER ?? PAGER)?.trim();
  }

  private standardSink(fd: number): Sink {
    const terminal = isTerminal(fd) ? (): Terminal => this.describeTerminal(fd) : undefined;
    return this.context.activities.sharing(Object.assign(descriptorSink(fd), { terminal }), fd);
  }

  private describeTerminal(fd: number): Terminal {
    const { env } = this.context.environment;
    const { columns, rows } = terminalSize(fd);
    return { columns: columns || 80, rows: rows || 24, colour: !env.NO_COLOR && env.TERM !== 'dumb' };
  }
}
