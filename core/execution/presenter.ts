import type { Destination, SendOptions, Table, Writer } from '../api/index.ts';
import { cutAtZeroBytes } from '../wire/binary-cells.ts';
import { rowCountOf, tagOf } from '../wire/queries.ts';
import { paced, rowsFrom, type Batches, type RowsLayout } from '../wire/rows.ts';
import type { Reply, RowsReply } from '../wire/session.ts';
import { ResultParts, partSizeFor, type PartsContext } from './parts.ts';
import type { ResultVariables } from './result-variables.ts';

const RETURNS_ROWS_TOO = /^(INSERT|UPDATE|DELETE|MERGE)/;

export interface PresenterContext extends PartsContext {
  readonly results: ResultVariables;
}

/** Shows the results of one query string, and keeps the variables about them. */
export class Presenter {
  succeeded = true;
  private readonly context: PresenterContext;
  private readonly options: SendOptions;
  private opened: Destination | undefined;
  /** A result that is coming in parts. */
  private parts: ResultParts | undefined;
  /** The rows so far of a result that is printed as FETCH_COUNT has it. */
  private fetched: number | undefined;

  constructor(context: PresenterContext, options: SendOptions) {
    this.context = context;
    this.options = options;
  }

  /** Where rows and COPY data go. */
  async destination(): Promise<Writer> {
    const { destination } = this.options;
    if (typeof destination !== 'string') return destination ?? this.context.output.query;
    this.opened ??= await this.context.output.open(destination, { writesAtOnce: true });
    return this.opened;
  }

  /** Never throws, save to exit, since the rest of the replies must still be read. */
  async show(reply: Reply, isLast: boolean): Promise<void> {
    const isShown = isLast || this.context.settings.SHOW_ALL_RESULTS;
    try {
      if (reply.kind === 'rows') await this.showRows(reply, isLast, isShown).catch((error) => this.failed(error));
      // A change is reported even if its rows could not all be printed.
      const hasTag = reply.kind === 'command' || (reply.kind === 'rows' && this.hasTagAfterRows(reply));
      if (hasTag && isShown) this.showTag(reply.tag!);
    } catch (error) {
      this.failed(error);
    } finally {
      if (reply.kind === 'rows') reply.store.dispose();
    }
    this.options.onResult?.(reply.kind === 'rows' ? reply.store.count : 0);
    if (isLast) this.recordOutcome(tagOf(reply) ?? '');
    if (reply.kind === 'rows' && reply.tag !== undefined) this.fetched = undefined;
  }

  showTag(tag: string): void {
    const { destination } = this.options;
    this.context.output.status(tag, typeof destination === 'object' ? destination : undefined);
    this.context.results.recordTag(tag);
  }

  failed(error: unknown): void {
    this.succeeded = false;
    this.context.output.report(error);
  }

  recordSuccess(rowCount: string): void {
    if (!this.options.repeated) this.context.results.recordSuccess(rowCount);
  }

  get isOpen(): boolean {
    return this.opened !== undefined || this.parts !== undefined;
  }

  async close(): Promise<void> {
    await this.endParts();
    await this.opened?.close().catch((error: unknown) => this.failed(error));
  }

  /** Leaves the pager, as must be done before an error is printed. */
  async endParts(): Promise<void> {
    const { parts } = this;
    this.parts = undefined;
    await parts?.close();
  }

  private recordOutcome(tag: string): void {
    if (this.succeeded) this.recordSuccess(String(this.fetched ?? rowCountOf(tag)));
    else if (!this.options.repeated) this.context.results.recordError(undefined);
  }

  private async showRows(reply: RowsReply, isLast: boolean, isShown: boolean): Promise<void> {
    const { printing } = this.context;
    const { consume, print, destination } = this.options;
    if (reply.store.failure) throw reply.store.failure;
    if (reply.tag === undefined || this.parts || this.comesInParts(reply)) {
      this.parts ??= new ResultParts(this.context, this.options, () => this.destination());
      if (this.context.settings.FETCH_COUNT > 0) this.fetched = (this.fetched ?? 0) + reply.store.count;
      if (this.succeeded) await this.parts.add(this.tableOf(reply), reply.tag !== undefined);
      if (reply.tag !== undefined) await this.endParts();
    } else if (consume && isLast) {
      const table = this.tableOf(reply);
      const batches = paced(this.sourceOf(reply).batches, () => printing.pause());
      await consume({ ...table, rows: rowsFrom({ ...this.sourceOf(reply), batches }) });
    } else if (isShown && this.succeeded) {
      const out = destination === undefined ? undefined : await this.destination();
      await printing.print(this.tableOf(reply), print, out);
    }
  }

  /** Under FETCH_COUNT, psql shows the tag only if the rows have filled their last part. */
  private hasTagAfterRows({ tag = '', store }: RowsReply): boolean {
    return RETURNS_ROWS_TOO.test(tag) && (this.fetched === undefined || store.count === 0);
  }

  /** Under FETCH_COUNT, even a result that fits in one part is printed as psql prints parts. */
  private comesInParts(reply: RowsReply): boolean {
    const { context, options } = this;
    return reply.store.count > 0 && context.settings.FETCH_COUNT > 0 && partSizeFor(context, options) !== undefined;
  }

  private tableOf(reply: RowsReply): Table {
    return { columns: reply.columns, rows: rowsFrom(this.sourceOf(reply)) };
  }

  private sourceOf({ columns, store }: RowsReply): RowsLayout {
    const { encoding } = this.context.current;
    const isBinary = columns.some((column) => column.isBinary);
    const batches: Batches = isBinary ? () => cutAtZeroBytes(store.batches()) : () => store.batches();
    return { count: store.count, columnCount: columns.length, encoding, batches };
  }
}
