import type { Terminal } from '../../core/api/index.ts';
import { PagerClosed, type Pager, type PagerRequest } from '../../core/output/streams.ts';
import { BufferedWriter } from '../../core/output/writer.ts';
import type { Needs } from '../system/parts.ts';
import type { CommandInput } from '../system/processes.ts';

/** Holds output back until it is known whether it fits the screen, and starts the pager if not. */
export class TerminalPager extends BufferedWriter implements Pager {
  /** Set if a viewer shows what does not fit, in which case no pager is started. */
  viewer: { close(): Promise<void> } | undefined;
  hasOverflowed = false;
  private readonly size: Terminal;
  /** What has been written, and has gone neither to the pager nor to the screen. Escape sequences are the strings. */
  private readonly held: (Buffer | string)[] = [];
  private running: CommandInput | undefined;
  private userHasQuit = false;
  /** Why the pager could not be started. The output then goes to the screen. */
  private startFailure: Error | undefined;

  constructor(
    private readonly context: Needs<'order' | 'processes' | 'current'>,
    private readonly request: PagerRequest,
    private readonly command: string,
  ) {
    const hold = (bytes: Uint8Array, length: number): void =>
      void this.held.push(Buffer.from(bytes.subarray(0, length)));
    super('the pager', { write: hold, terminal: () => request.screen.terminal! }, context.order);
    this.size = request.screen.terminal!;
  }

  /** Finds out whether a table overflows, for the viewer. One with too many rows is not even formatted. */
  async tryOut(rowCount: number, print: () => Promise<void>): Promise<void> {
    this.hasOverflowed ||= rowCount >= this.screenful;
    if (!this.hasOverflowed) await print();
    this.order.flush();
    await this.feed();
  }

  style(sequence: string): void {
    if (this.hasOverflowed) return;
    this.order.flush();
    this.held.push(sequence);
  }

  override async drain(): Promise<void> {
    await this.feed();
    if (this.userHasQuit) throw new PagerClosed();
  }

  async close(): Promise<void> {
    this.order.flush();
    await this.feed();
    for (const piece of this.held) this.request.screen.write(piece);
    await (this.viewer ?? this.running)?.close();
    if (this.startFailure) throw this.startFailure;
  }

  private async feed(): Promise<void> {
    const heldText = (): Buffer[] => this.held.filter((piece) => typeof piece !== 'string');
    this.hasOverflowed ||= this.overflows(Buffer.concat(heldText()));
    if (!this.hasOverflowed) return;
    if (!this.viewer && !this.startFailure) {
      this.running ??= await this.context.processes
        .writeTo(this.command, { writesAtOnce: true })
        .catch((error: Error) => void (this.startFailure = error));
    }
    const chunks = heldText();
    this.held.length = 0;
    if (this.startFailure) return this.request.screen.write(Buffer.concat(chunks));
    try {
      for (const chunk of chunks) this.running?.write(chunk, chunk.length);
      await this.running?.drain?.();
    } catch {
      this.userHasQuit = true;
    }
  }

  /** The number of lines from which output is paged. */
  private get screenful(): number {
    return Math.max(this.size.rows, this.request.options.pagerMinLines);
  }

  private overflows(text: Buffer): boolean {
    if (text.length === 0) return false;
    const { whenWide, options } = this.request;
    const { encoding } = this.context.current;
    const isGrid = whenWide && options.expanded !== 'on';
    // psql leaves a grid's footer and the blank line after it out of the count.
    const uncounted = isGrid && !options.tuplesOnly ? 2 : 0;
    const enough = this.screenful + uncounted;
    const lines = firstLines(text, enough);
    if (options.pager === 'always' || lines.length === enough) return true;
    const width = options.columns || this.size.columns;
    return isGrid && lines.some((line) => line.length > width && encoding.width(encoding.decode(line)) > width);
  }
}

/** Returns up to `count` whole lines from the start of `text`. */
function firstLines(text: Buffer, count: number): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; lines.length < count;) {
    const end = text.indexOf('\n', start);
    if (end < 0) break;
    lines.push(text.subarray(start, end));
    start = end + 1;
  }
  return lines;
}
