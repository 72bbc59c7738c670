import type * as Api from '../api/index.ts';
import type { Format, PrintOptions, Table, ValueTable, Writer } from '../api/index.ts';
import { fail, Failure } from '../errors.ts';
import { nextTurn, type Interrupter } from '../interruption.ts';
import type { Formats } from '../registry/formats.ts';
import type { CurrentSession } from '../wire/current-session.ts';
import { paced, rowsFrom, tableFrom, type Batches } from '../wire/rows.ts';
import { DEFAULT_OPTIONS } from './default-options.ts';
import { displayValues } from './display-values.ts';
import type { NumberStyle } from './number-style.ts';
import type { ShellOutput } from './output.ts';
import { PagerClosed, type Pager, type Streams, type Viewing } from './streams.ts';
import { styledWriting } from './styling.ts';
import { WriteFailure } from './writer.ts';

export interface PrinterContext {
  readonly output: ShellOutput;
  readonly streams: Pick<Streams, 'openViewer' | 'stylesFor'>;
  readonly formats: Formats;
  readonly interruption: Interrupter;
  readonly variables: Pick<Api.Variables, 'psqlVersion'>;
  readonly current: Pick<CurrentSession, 'encoding'>;
  /** COLUMNS, as it was at start-up. */
  readonly columns: string | undefined;
  localNumberStyle(): NumberStyle;
}

/** The format and the destination of one table. Under FETCH_COUNT, several parts are added to one printout. */
export interface Printout {
  readonly format: Format;
  readonly options: PrintOptions;
  readonly out: Writer;
  readonly pager: Pager | undefined;
  readonly viewing: Viewing | undefined;
}

/** Hands tables to the format that the print settings name. */
export class Printer implements Api.Printing {
  options = DEFAULT_OPTIONS;
  private numberStyle: NumberStyle | undefined;

  constructor(private readonly context: PrinterContext) {}

  get settings(): Api.PrintSetting[] {
    const { formats, variables } = this.context;
    return formats.settings.map((setting) => ({
      name: setting.name,
      summary: setting.summary,
      values: typeof setting.values === 'function' ? setting.values(formats.names) : setting.values,
      listed: setting.list(this.options, variables.psqlVersion),
    }));
  }

  get formats(): Api.FormatInfo[] {
    return this.context.formats.declared;
  }

  withSetting(options: PrintOptions, name: string, value: string | undefined): PrintOptions {
    const changes = this.setting(name).change({ typed: name, value, options, formats: this.context.formats.names });
    return { ...options, ...changes, pluginSettings: { ...options.pluginSettings, ...changes.pluginSettings } };
  }

  describe(name: string): string {
    return this.setting(name).describe(this.options);
  }

  async print(table: Table | ValueTable, overrides?: Partial<PrintOptions>, out?: Writer): Promise<void> {
    const printout = this.open(overrides, out);
    try {
      await this.add(printout, isValueTable(table) ? tableFrom(table, this.context.current.encoding) : table);
    } catch (error) {
      if (!(error instanceof PagerClosed)) throw error;
    } finally {
      if (printout.pager) await printout.pager.close();
    }
  }

  open(overrides: Partial<PrintOptions> | undefined, out: Writer = this.context.output.query): Printout {
    const options = overrides ? { ...this.options, ...overrides } : this.options;
    const format = this.context.formats.named(options.format);
    if (format.binary && this.context.output.terminal(out))
      fail(`the ${format.name} format cannot be shown on a terminal`, { hint: 'Send it to a file.' });
    const pager = this.context.output.pagerFor(out, options, format.pagesWhenWide ?? false);
    return { format, options, out: pager ?? out, pager, viewing: this.context.streams.openViewer(options, pager) };
  }

  add(printout: Printout, table: Table): Promise<void> {
    const { log } = this.context.output;
    const print = (): Promise<void> => this.render(printout, table, printout.out);
    return this.deliver(printout, () => {
      const shown = printout.viewing ? printout.viewing.add(table, print) : print();
      return log ? shown.then(() => this.render(this.forLog(printout), table, log)) : shown;
    });
  }

  /** Runs `write`, and fails if its bytes could not be written to the printout. */
  async deliver(printout: Printout, write: () => Promise<void>): Promise<void> {
    try {
      await write();
      // Written at once, so that a failed write is this table's error.
      this.context.output.flushWriters();
      await printout.out.drain();
    } catch (error) {
      throw error instanceof WriteFailure ? new Failure(`could not print result table: ${error.reason}`) : error;
    }
  }

  /** Lets the event loop run, and throws if Ctrl-C has been pressed. */
  async pause(out?: Writer): Promise<void> {
    await out?.drain();
    await nextTurn();
    this.context.interruption.check();
  }

  /** The log has plain tables, whatever the format and even if rows are expanded. */
  private forLog(printout: Printout): Printout {
    const { format, expanded } = printout.options;
    const name = format === 'wrapped' ? format : 'aligned';
    const options: PrintOptions = { ...printout.options, format: name, expanded: expanded === 'on' ? 'off' : expanded };
    return { ...printout, format: this.context.formats.named(name), options };
  }

  private setting(typed: string): Api.PrintSettingDeclaration {
    const found = this.context.formats.setting(typed);
    // Scripts see psql's message, whichever command or flag named the setting.
    return found ?? fail(`\\pset: unknown option: ${typed}`);
  }

  private render({ format, options, pager }: Printout, table: Table, out: Writer): Promise<void> {
    const { encoding } = this.context.current;
    const styles = this.context.streams.stylesFor(out);
    return format.print({
      table: this.asShown(table, format, options, out),
      options,
      encoding,
      out,
      width: options.columns || this.screenWidth(out),
      fail,
      styled: styles && styledWriting(styles, out, pager),
      warn: (message) => this.context.output.warn(message),
    });
  }

  /** Applies the settings that every format shares, and pauses within a long table so that Ctrl-C is noticed. */
  private asShown(table: Table, format: Format, options: PrintOptions, out: Writer): Table {
    const { columns, rows, title = options.title } = table;
    const numberStyle = (): NumberStyle => (this.numberStyle ??= this.context.localNumberStyle());
    const display = format.rawValues ? undefined : displayValues(columns, options, numberStyle);
    if (!display && rows.count <= 1 && title === table.title) return table;
    const batches: Batches = () => paced(rows.batches(), () => this.pause(out), display);
    const { encoding } = this.context.current;
    return { ...table, title, rows: rowsFrom({ count: rows.count, columnCount: columns.length, encoding, batches }) };
  }

  private screenWidth(out: Writer): number {
    const terminal = this.context.output.terminal(out);
    return terminal ? parseInt(this.context.columns ?? '', 10) || terminal.columns : 0;
  }
}

function isValueTable(table: Table | ValueTable): table is ValueTable {
  return Array.isArray(table.rows);
}
