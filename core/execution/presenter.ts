import type { Destination, SendOptions, Table, Writer } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { PagerClosed } from '../output/pager.ts';
import type { Printout } from '../print/printer.ts';
import { paced, rowsFrom } from '../print/rows.ts';
import { rowCountOf } from '../session/queries.ts';
import { RowStore } from '../session/row-store.ts';
import type { Reply, RowsReply } from '../session/session.ts';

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
  private partial: { printout: Printout; rowCount: number; isWanted: boolean } | undefined;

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
    const { variables } = this.engine;
    variables.report('ERROR', 'false');
    variables.report('SQLSTATE', '00000');
    variables.report('ROW_COUNT', rowCountOf(this.tag));
  }

  get isOpen(): boolean {
    return this.opened !== undefined || this.partial !== undefined;
  }

  async close(): Promise<void> {
    await this.endParts();
    await this.opened?.close().catch((error: unknown) => this.failed(error));
  }

  /** Leaves the pager, as must be done before an error is printed. */
  async endParts(): Promise<void> {
    const { partial } = this;
    this.partial = undefined;
    await partial?.printout.pager?.close();
  }

  private async showRows(reply: RowsReply, isLast: boolean, isShown: boolean): Promise<void> {
    const { printing } = this.engine;
    const { consume, print, destination } = this.options;
    if (reply.store.failure) throw reply.store.failure;
    if (reply.tag === undefined || this.partial || this.comesInParts(reply)) {
      if (this.succeeded) await this.showPart(reply);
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

  /** Even a result that fits in one part is printed as psql prints parts. */
  private comesInParts(reply: RowsReply): boolean {
    return reply.store.count > 0 && partSizeFor(this.engine, this.options) !== undefined;
  }

  private async showPart(reply: RowsReply): Promise<void> {
    const { printing } = this.engine;
    this.partial ??= {
      printout: printing.open(this.options.print, await this.destination()),
      rowCount: 0,
      isWanted: true,
    };
    const { partial } = this;
    const add = async (store: RowStore, last: boolean): Promise<void> => {
      const part = { first: partial.rowCount === 0, last, priorRows: partial.rowCount };
      partial.rowCount += store.count;
      if (partial.isWanted) await printing.add(partial.printout, { ...this.tableOf({ ...reply, store }), part });
    };
    try {
      this.engine.interruption.check();
      if (reply.store.count > 0) await add(reply.store, false);
      // As in psql, the footer comes with a part of its own that has no rows.
      if (reply.tag !== undefined) await add(new RowStore(0, String), true);
    } catch (error) {
      if (!(error instanceof PagerClosed)) throw error;
      partial.isWanted = false;
    }
    if (reply.tag !== undefined) await this.endParts();
  }

  private tableOf(reply: RowsReply): Table {
    return { columns: reply.columns, rows: rowsFrom(this.sourceOf(reply)) };
  }

  private sourceOf({ columns, store }: RowsReply): Parameters<typeof rowsFrom>[0] {
    const { encoding } = this.engine.database;
    return { count: store.count, columnCount: columns.length, encoding, batches: () => store.batches() };
  }
}

/** FETCH_COUNT, where it applies: not when the whole result is needed, or it is not known to be shown. */
export function partSizeFor({ settings }: Engine, options: SendOptions): number | undefined {
  const applies =
    settings.FETCH_COUNT > 0 &&
    settings.SHOW_ALL_RESULTS &&
    !options.consume &&
    typeof options.destination !== 'object';
  return applies ? settings.FETCH_COUNT : undefined;
}
