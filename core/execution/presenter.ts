import type { Destination, SendOptions, Table, Writer } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { paced, rowsFrom } from '../print/rows.ts';
import { rowCountOf } from '../session/queries.ts';
import type { Reply, RowsReply } from '../session/session.ts';
import { Parts, partSizeFor } from './parts.ts';

const RETURNS_ROWS_TOO = /^(INSERT|UPDATE|DELETE|MERGE)/;

/** Shows the results of one query string, and keeps the variables about them. */
export class Presenter {
  succeeded = true;
  /** The last command tag. */
  tag = '';
  private readonly engine: Engine;
  private readonly options: SendOptions;
  private opened: Destination | undefined;
  /** A result that is coming in parts. */
  private parts: Parts | undefined;

  constructor(engine: Engine, options: SendOptions) {
    this.engine = engine;
    this.options = options;
  }

  /** Where rows and COPY data go. */
  async destination(): Promise<Writer> {
    const { destination } = this.options;
    if (typeof destination !== 'string') return destination ?? this.engine.output.query;
    return (this.opened ??= await this.engine.output.open(destination));
  }

  /** Never throws, save to exit, since the rest of the replies must still be read. */
  async show(reply: Reply, isLast: boolean): Promise<void> {
    const isShown = isLast || this.engine.settings.SHOW_ALL_RESULTS;
    try {
      if (reply.kind === 'rows') await this.showRows(reply, isLast, isShown);
      else if (reply.kind === 'command' && isShown) this.showTag(reply.tag);
    } catch (error) {
      this.failed(error);
    } finally {
      if (reply.kind === 'rows') reply.store.dispose();
    }
    this.tag = ('tag' in reply && reply.tag) || '';
    if (isLast && this.succeeded) this.recordSuccess();
    else if (isLast) this.engine.execution.recordError(undefined);
  }

  showTag(tag: string): void {
    const { destination } = this.options;
    this.engine.output.status(tag, typeof destination === 'object' ? destination : undefined);
    this.engine.variables.report('LASTOID', /^INSERT (\d+)/.exec(tag)?.[1] ?? '0');
  }

  failed(error: unknown): void {
    this.succeeded = false;
    this.engine.report(error);
  }

  recordSuccess(): void {
    this.engine.execution.recordSuccess(rowCountOf(this.tag));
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
    const { printing } = this.engine;
    const { consume, print, destination } = this.options;
    if (reply.store.failure) throw reply.store.failure;
    if (reply.tag === undefined || this.parts || this.comesInParts(reply)) {
      this.parts ??= new Parts(this.engine, this.options, () => this.destination());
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
      await printing.print(
        this.tableOf(reply),
        print,
        destination === undefined ? undefined : await this.destination(),
      );
    }
    if (isShown && reply.tag !== undefined && RETURNS_ROWS_TOO.test(reply.tag)) this.showTag(reply.tag);
  }

  /** Under FETCH_COUNT, even a result that fits in one part is printed as psql prints parts. */
  private comesInParts(reply: RowsReply): boolean {
    const { engine, options } = this;
    return reply.store.count > 0 && engine.settings.FETCH_COUNT > 0 && partSizeFor(engine, options) !== undefined;
  }

  private tableOf(reply: RowsReply): Table {
    return { columns: reply.columns, rows: rowsFrom(this.sourceOf(reply)) };
  }

  private sourceOf({ columns, store }: RowsReply): Parameters<typeof rowsFrom>[0] {
    const { encoding } = this.engine.database;
    return { count: store.count, columnCount: columns.length, encoding, batches: () => store.batches() };
  }
}
