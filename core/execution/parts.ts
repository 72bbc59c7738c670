import type { SendOptions, Table, Writer } from '../api/index.ts';
import type { Printout } from '../output/printer.ts';
import { PagerClosed } from '../output/streams.ts';
import { BufferedWriter } from '../output/writer.ts';
import { BlockStore } from '../wire/block-store.ts';
import { tableFrom } from '../wire/rows.ts';
import type { Needs } from './needs.ts';

const HELD_PART_SIZE = 2048;
/** The formats that `\x auto` applies to. */
const FITTING_FORMATS = ['aligned', 'wrapped'];

export type PartsContext = Needs<
  'settings' | 'output' | 'printing' | 'formats' | 'interruption' | 'current' | 'openSpool'
>;

/** Returns how many rows to read at a time, or `undefined` if the result must be whole or may not be shown. */
export function partSizeFor(
  { settings, printing, formats, output }: PartsContext,
  options: SendOptions,
): number | undefined {
  if (!settings.SHOW_ALL_RESULTS || options.consume || typeof options.destination === 'object') return undefined;
  const format = options.print?.format ?? printing.options.format;
  if (settings.FETCH_COUNT > 0 && !formats.isBinary(format)) return settings.FETCH_COUNT;
  return !output.log && formats.isSameInParts(format) ? HELD_PART_SIZE : undefined;
}

/**
 * A result that comes in parts. Under FETCH_COUNT each part is printed at once. Otherwise the parts only let
 * formatting run while the server is still sending, and the text is held back until the result has come without an error.
 */
export class ResultParts {
  private readonly held: BlockStore | undefined;
  /** The notices that came while a viewer had the screen. */
  private messages: BlockStore | undefined;
  private printout: Printout | undefined;
  private rowCount = 0;
  private isWanted = true;

  constructor(
    private readonly context: PartsContext,
    private readonly options: SendOptions,
    private readonly destination: () => Promise<Writer>,
  ) {
    this.held = context.settings.FETCH_COUNT > 0 ? undefined : new BlockStore(context.openSpool);
  }

  async add(table: Table, isLast: boolean): Promise<void> {
    const { printing, interruption, current } = this.context;
    interruption.check();
    this.printout ??= this.held
      ? printing.open(this.options.print, this.writerInto(this.held))
      : await this.openFetched();
    try {
      if (table.rows.count > 0) await this.print(this.printout, table, false);
      if (!isLast) return;
      // As in psql, the footer comes with a part of its own that has no rows.
      await this.print(this.printout, tableFrom({ columns: table.columns, rows: [] }, current.encoding), true);
      if (this.held) await this.release(this.held);
    } catch (error) {
      if (!(error instanceof PagerClosed)) throw error;
      this.isWanted = false;
    }
  }

  async close(): Promise<void> {
    if (this.held) this.context.output.flushWriters();
    this.held?.dispose();
    try {
      await this.printout?.pager?.close();
    } finally {
      if (this.messages) this.releaseMessages(this.messages);
    }
  }

  private holdMessages(): void {
    this.messages = new BlockStore(this.context.openSpool);
    this.context.output.heldMessages = this.writerInto(this.messages);
  }

  private releaseMessages(messages: BlockStore): void {
    const { output } = this.context;
    output.flushWriters();
    output.heldMessages = undefined;
    for (const block of messages.read()) output.stderr.write(block);
    messages.dispose();
    if (messages.failure) output.report(messages.failure);
  }

  /** Later parts cannot be measured, so on standard output psql takes `\x auto` to call for expanded rows. */
  private async openFetched(): Promise<Printout> {
    const { printing, output } = this.context;
    const out = await this.destination();
    const { expanded, format } = { ...printing.options, ...this.options.print };
    const expands = expanded === 'auto' && out === output.stdout && FITTING_FORMATS.includes(format);
    return printing.open(expands ? { ...this.options.print, expanded: 'on' } : this.options.print, out);
  }

  private async print(printout: Printout, table: Table, last: boolean): Promise<void> {
    const part = { first: this.rowCount === 0, last, priorRows: this.rowCount };
    this.rowCount += table.rows.count;
    if (this.isWanted) await this.context.printing.add(printout, { ...table, part });
    if (printout.viewing?.hasScreen && !this.messages) this.holdMessages();
    if (this.held?.failure) throw this.held.failure;
  }

  private writerInto(held: BlockStore): Writer {
    const write = (bytes: Uint8Array, length: number): void =>
      held.add(Buffer.from(bytes.buffer, bytes.byteOffset, length), { isReused: true });
    return new BufferedWriter('the result', { write }, this.context.output.order);
  }

  private async release(held: BlockStore): Promise<void> {
    const { printing } = this.context;
    const printout = printing.open(this.options.print, await this.destination());
    this.printout = printout;
    await printing.deliver(printout, async () => {
      for (const block of held.read()) {
        printout.out.write(block);
        await printing.pause(printout.out);
      }
    });
  }
}
