import type { Destination, SendOptions, Table, Writer } from '../api/index.ts';
import { paced, rowsFrom } from '../wire/rows.ts';
import { rowCountOf } from '../wire/queries.ts';
import type { Reply, RowsReply } from '../wire/session.ts';
import { Parts, partSizeFor, type PartsContext } from './parts.ts';
import type { ResultVariables } from './result-variables.ts';

const RETURNS_ROWS_TOO = /^(INSERT|UPDATE|DELETE|MERGE)/;

export interface PresenterContext extends PartsContext {
  readonly results: ResultVariables;
}

/** Shows the results of one query string, and keeps the variables about them. */
export class Presenter {
  succeeded = true;
  /** The last command tag. */
  tag = '';
  private readonly context: PresenterContext;
  private readonly options: SendOptions;
  private opened: Destination | undefined;
  /** A result that is coming in parts. */
  private parts: Parts | undefined;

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
      const hasTag = reply.kind === 'command' || (reply.kind === 'rows' && RETURNS_ROWS_TOO.test(reply.tag ?? ''));
      if (hasTag && isShown) this.showTag(reply.tag!);
    } catch (error) {
      this.failed(error);
    } finally {
      if (reply.kind === 'rows') reply.store.dispose();
    }
    this.tag = ('tag' in reply && reply.tag) || '';
    this.options.onResult?.(reply.kind === 'rows' ? reply.store.count : 0);
    if (isLast && this.succeeded) this.recordSuccess();
    else if (isLast && !this.options.repeated) this.context.results.recordError(undefined);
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

  recordSuccess(): void {
    if (!this.options.repeated) this.context.results.recordSuccess(rowCountOf(this.tag));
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

  private async showRows(reply: RowsReply, isLast: boolean, isShown: boolean): Promise<void> {
    const { printing } = this.context;
    const { consume, print, destination } = this.options;
    if (reply.store.failure) throw reply.store.failure;
    if (reply.tag === undefined || this.parts || this.comesInParts(reply)) {
      this.parts ??= new Parts(this.context, this.options, () => this.destination());
      if (this.succeeded) await this.parts.add(this.tableOf(reply), reply.tag !== undefined);
      if (reply.tag !== undefined) await this.endParts();
    } else if (consume && isLast) {
      const table = this.tableOf(reply);
      const batches = paced(
        () => reply.store.batches(),
        () => printing.pause(),
      );
      await consume({ ...table, rows: rowsFrom({ ...this.sourceOf(reply), batches }) });
    } else if (isShown && this.succeeded) {
      const out = destination === undefined ? undefined : await this.destination();
      await printing.print(this.tableOf(reply), print, out);
    }
  }

  /** Under FETCH_COUNT, even a result that fits in one part is printed as psql prints parts. */
  private comesInParts(reply: RowsReply): boolean {
    const { context, options } = this;
    return reply.store.count > 0 && context.settings.FETCH_COUNT > 0 && partSizeFor(context, options) !== undefined;
  }

  private tableOf(reply: RowsReply): Table {
    return { columns: reply.columns, rows: rowsFrom(this.sourceOf(reply)) };
  }

  private sourceOf({ columns, store }: RowsReply): Parameters<typeof rowsFrom>[0] {
    const { encoding } = this.context.current;
    return { count: store.count, columnCount: columns.length, encoding, batches: () => store.batches() };
  }
}
