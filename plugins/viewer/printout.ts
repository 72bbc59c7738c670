import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Table, TableViewer, ViewerContext } from 'tusq';
import { browse } from './browser.ts';
import { KeptTable } from './keeping/kept-table.ts';
import { keepResult, lastResult } from './keeping/last-result.ts';

/** A larger result is dropped once it is off the screen. */
const MOST_MEGABYTES_KEPT = 512;
/** How long rows are copied before keys get a turn. */
const SLICE_MILLISECONDS = 4;

/** One table on its way to the user. It is kept as the last result, and shown if it is too large for the screen. */
export class Printout implements TableViewer {
  private kept: KeptTable | undefined;
  /** Settles when the user has left the viewer. */
  private browsing: Promise<void> | undefined;
  private isOnScreen = false;

  constructor(
    private readonly context: ViewerContext,
    readonly replacesPager: boolean,
  ) {}

  async add(table: Table, overflows: boolean): Promise<void> {
    this.kept ??= this.begin(table);
    const { kept } = this;
    if (!kept) return;
    if (overflows) this.show(kept);
    if (kept.state !== 'growing') return;
    await this.copy(table, kept);
    if (table.part?.last ?? true) return kept.end('complete');
    // Under FETCH_COUNT the server waits until the user nears the end of what has come.
    if (this.isOnScreen && kept.count >= kept.wanted) await Promise.race([once(kept, 'wanted'), this.browsing]);
  }

  async close(): Promise<void> {
    const { kept, context } = this;
    if (!kept) return;
    kept.end('incomplete');
    try {
      await this.browsing;
    } finally {
      if (kept === lastResult(context).table) this.dropIfTooLarge(kept);
      else kept.drop('it is not the last result');
    }
  }

  /** Returns the copy that the rows go to, unless nothing needs one. */
  private begin(table: Table): KeptTable | undefined {
    const { context } = this;
    const last = lastResult(context);
    if (table.rows === last.table?.rows) return last.table;

    // A look at `\d` or a listing must not cost the user the result of a slow query. Those have titles.
    const isResult = table.title === undefined;
    const keeps = isResult && keepResult.isOn(context.variables);
    const kept = keeps || this.replacesPager ? new KeptTable(table, context) : undefined;
    if (isResult) last.replace(keeps ? kept : undefined);
    return kept;
  }

  private show(kept: KeptTable): void {
    if (this.browsing) return;
    this.isOnScreen = true;
    this.browsing = browse(this.context, kept).finally(() => (this.isOnScreen = false));
    // A failure is reported by `close`.
    this.browsing.catch(() => {});
  }

  /** The viewer opens on the first rows, and takes keys while the rest are copied. */
  private async copy(table: Table, kept: KeptTable): Promise<void> {
    let sliceEnd = performance.now() + SLICE_MILLISECONDS;
    for await (const batch of table.rows.batches()) {
      await kept.append(batch);
      if (!this.isOnScreen) this.dropIfTooLarge(kept);
      if (this.context.interruption.requested) kept.end('incomplete', 'it was interrupted');
      if (kept.state !== 'growing') return;
      if (performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  }

  private dropIfTooLarge(kept: KeptTable): void {
    if (kept.size > MOST_MEGABYTES_KEPT * 2 ** 20) kept.drop(`it takes more than ${MOST_MEGABYTES_KEPT} MB`);
  }
}
