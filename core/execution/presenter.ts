import type { Destination, SendOptions, Table, Writer } from '../api/index.ts';
import { Refusal } from '../errors.ts';
import { cutAtZeroBytes } from '../wire/binary-cells.ts';
import { rowCountOf } from '../wire/replies.ts';
import { paced, rowsFrom, type Batches, type RowsLayout } from '../wire/rows.ts';
import type { Result, RowsResult } from '../wire/session.ts';
import type { Needs } from './needs.ts';
import { ResultParts, partSizeFor, type PartsContext } from './parts.ts';

const RETURNS_ROWS_TOO = /^(INSERT|UPDATE|DELETE|MERGE)/;

export type PresenterContext = PartsContext & Needs<'results'>;

/** Shows the results of one query string, and sets the result variables. */
export class Presenter {
  succeeded = true;
  /** Whether a `Refusal` has been reported, such as for a result that could not be kept. */
  hasRefused = false;
  private opened: Destination | undefined;
  /** A result that is coming in parts. */
  private parts: ResultParts | undefined;
  /** Under FETCH_COUNT, the number of rows of the present result so far. */
  private fetched: number | undefined;

  constructor(
    private readonly context: PresenterContext,
    private readonly options: SendOptions,
  ) {}

  /** Returns the writer for rows and COPY data, opening it on first use. */
  async destination(): Promise<Writer> {
    const { destination } = this.options;
    if (typeof destination !== 'string') return destination ?? this.context.output.query;
    this.opened ??= await this.context.output.open(destination, { writesAtOnce: true });
    return this.opened;
  }

  /** Reports its own errors, since the rest of the replies must still be read. */
  async show(result: Result, isLast: boolean): Promise<void> {
    const isShown = isLast || this.context.settings.SHOW_ALL_RESULTS;
    try {
      if (result.kind === 'rows') await this.showRows(result, isLast, isShown);
    } catch (error) {
      this.failed(error);
    } finally {
      result.store?.dispose();
    }
    // A change is reported even if its rows could not all be printed.
    const hasTag = result.kind === 'rows' ? this.hasTagAfterRows(result) : result.kind === 'command';
    if (hasTag && isShown) this.showTag(result.tag!);
    this.options.onResult?.(result.store?.count ?? 0);
    if (isLast) this.recordOutcome(result.tag ?? '');
    if (result.tag !== undefined) this.fetched = undefined;
  }

  failed(error: unknown): void {
    this.succeeded = false;
    if (error instanceof Refusal) this.hasRefused = true;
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

  /** Ends a result that came in parts, and closes its pager. An error can be printed only after that. */
  async endParts(): Promise<void> {
    const { parts } = this;
    this.parts = undefined;
    await parts?.close();
  }

  private showTag(tag: string): void {
    const { output, results } = this.context;
    const { destination } = this.options;
    const out = typeof destination === 'object' ? destination : undefined;
    if (output.attempt(() => output.status(tag, out))) results.recordTag(tag);
    else this.succeeded = false;
  }

  private recordOutcome(tag: string): void {
    if (this.succeeded) this.recordSuccess(String(this.fetched ?? rowCountOf(tag)));
    else if (!this.options.repeated) this.context.results.recordError();
  }

  private showRows(result: RowsResult, isLast: boolean, isShown: boolean): Promise<void> | void {
    const { printing } = this.context;
    const { consume, print, destination } = this.options;
    if (result.store.failure) throw result.store.failure;
    if (result.tag === undefined || this.parts || this.comesInParts(result)) return this.showPart(result);
    if (consume && isLast) {
      const layout = this.layoutOf(result);
      const batches: Batches = () => paced(layout.batches(), () => printing.pause());
      return consume({ columns: result.columns, rows: rowsFrom({ ...layout, batches }) });
    }
    if (!isShown || !this.succeeded) return;
    if (destination === undefined) return printing.print(this.tableOf(result), print);
    return this.destination().then((out) => printing.print(this.tableOf(result), print, out));
  }

  private async showPart(result: RowsResult): Promise<void> {
    const isLastPart = result.tag !== undefined;
    this.parts ??= new ResultParts(this.context, this.options, () => this.destination());
    if (this.context.settings.FETCH_COUNT > 0) this.fetched = (this.fetched ?? 0) + result.store.count;
    if (this.succeeded) await this.parts.add(this.tableOf(result), isLastPart);
    if (isLastPart) await this.endParts();
  }

  /** Under FETCH_COUNT, psql shows the tag only if the rows have filled their last part. */
  private hasTagAfterRows({ tag = '', store }: RowsResult): boolean {
    return RETURNS_ROWS_TOO.test(tag) && (this.fetched === undefined || store.count === 0);
  }

  /** Under FETCH_COUNT, even a result that fits in one part is printed as psql prints parts. */
  private comesInParts(result: RowsResult): boolean {
    const { context, options } = this;
    return result.store.count > 0 && context.settings.FETCH_COUNT > 0 && partSizeFor(context, options) !== undefined;
  }

  private tableOf(result: RowsResult): Table {
    return { columns: result.columns, rows: rowsFrom(this.layoutOf(result)) };
  }

  private layoutOf({ columns, store }: RowsResult): RowsLayout {
    const { encoding } = this.context.current;
    const isBinary = columns.some((column) => column.isBinary);
    const batches: Batches = isBinary ? () => cutAtZeroBytes(store.batches()) : () => store.batches();
    return { count: store.count, columnCount: columns.length, encoding, batches };
  }
}
