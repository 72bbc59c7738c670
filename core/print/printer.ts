import type { Format, Printing, PrintOptions, PrintSetting, Table, TextTable, Writer } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { fail, Failure } from '../errors.ts';
import { nextTurn } from '../system/interruption.ts';
import { PagerClosed, type Pager } from '../output/pager.ts';
import { WriteFailure } from '../output/writer.ts';
import { displayValues } from './display-values.ts';
import { localNumberStyle, type NumberStyle } from './number-style.ts';
import { paced, rowsFrom, tableFrom, type Batches } from './rows.ts';
import { DEFAULT_OPTIONS, settingNamed, SETTINGS } from './settings.ts';

/** Where one table goes, which with FETCH_COUNT comes in several parts. */
export interface Printout {
  readonly format: Format;
  readonly options: PrintOptions;
  readonly out: Writer;
  readonly pager: Pager | undefined;
}

export class Printer implements Printing {
  options = DEFAULT_OPTIONS;
  private readonly engine: Engine;
  private numberStyle: NumberStyle | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get settings(): PrintSetting[] {
    return Object.entries(SETTINGS).map(([name, setting]) => ({
      name,
      summary: setting.summary,
      values: name === 'format' ? this.engine.registry.formatNames : setting.values,
      listed: setting.list(this.options),
    }));
  }

  withSetting(options: PrintOptions, name: string, value: string | undefined): PrintOptions {
    return { ...options, ...settingNamed(name).change(value, options, this.engine.registry.formatNames) };
  }

  describe(name: string): string {
    return settingNamed(name).describe(this.options);
  }

  dressStatus(tag: string): string {
    return this.engine.registry.statusDresser(this.options.format)?.(tag) ?? tag;
  }

  async print(table: Table | TextTable, overrides?: Partial<PrintOptions>, out?: Writer): Promise<void> {
    const printout = this.open(overrides, out);
    try {
      await this.add(printout, isText(table) ? tableFrom(table, this.engine.database.encoding) : table);
    } catch (error) {
      if (!(error instanceof PagerClosed)) throw error;
    } finally {
      if (printout.pager) await printout.pager.close();
    }
  }

  open(overrides: Partial<PrintOptions> | undefined, out: Writer = this.engine.output.query): Printout {
    const options = overrides ? { ...this.options, ...overrides } : this.options;
    const format = this.engine.registry.format(options.format);
    const pager = this.engine.output.pagerFor(out, options, format.pagesWhenWide ?? false);
    return { format, options, out: pager ?? out, pager };
  }

  add(printout: Printout, table: Table): Promise<void> {
    const { log } = this.engine.output;
    return this.deliver(printout, async () => {
      await this.render(printout, table, printout.out);
      if (log) await this.render(printout, table, log);
    });
  }

  /** Runs what writes to a printout, and fails if its bytes did not arrive. */
  async deliver(printout: Printout, write: () => Promise<void>): Promise<void> {
    const { output, settings } = this.engine;
    try {
      await write();
      // A script that stops on errors must learn of a full disk before it goes on to change anything.
      if (settings.ON_ERROR_STOP || printout.out !== output.query) output.flushWriters();
      await printout.out.drain();
    } catch (error) {
      throw error instanceof WriteFailure ? new Failure(`could not print result table: ${error.reason}`) : error;
    }
  }

  /** Gives other work a turn, and stops if Ctrl-C came meanwhile. */
  async pause(out?: Writer): Promise<void> {
    await out?.drain();
    await nextTurn();
    this.engine.interruption.check();
  }

  private render({ format, options }: Printout, table: Table, out: Writer): Promise<void> {
    const { encoding } = this.engine.database;
    const { columns, rows } = table;
    const display = format.rawValues
      ? undefined
      : displayValues(columns, options, () => (this.numberStyle ??= localNumberStyle(this.engine)));
    let batches: Batches = () => rows.batches();
    if (display) {
      batches = async function* () {
        for await (const batch of rows.batches()) yield display(batch);
      };
    }
    if (rows.count > 1) batches = paced(batches, () => this.pause(out));
    const shown: Table = {
      ...table,
      title: table.title ?? options.title,
      rows: rowsFrom({ count: rows.count, columnCount: columns.length, encoding, batches }),
    };
    return format.print({
      table: shown,
      options,
      encoding,
      out,
      width: options.columns || this.screenWidth(out),
      fail,
    });
  }

  private screenWidth(out: Writer): number {
    const terminal = this.engine.output.terminal(out);
    return terminal ? parseInt(this.engine.host.env.COLUMNS ?? '', 10) || terminal.columns : 0;
  }
}

function isText(table: Table | TextTable): table is TextTable {
  return Array.isArray(table.rows);
}
