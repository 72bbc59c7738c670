import type { Writer } from './output.ts';
import type { Shell } from './shell.ts';
import type { Table, ValueTable } from './table.ts';
import type { Encoding } from './text.ts';

/** Whether the `unicode` line style draws a line single or double. */
export type LineWeight = 'single' | 'double';

/** The print settings, which the user changes with `\pset`. */
export interface PrintOptions {
  /** The name of the output format. The default is `aligned`. */
  readonly format: string;
  /** How many lines a table has: 0 for none, 1 for inner lines (the default), 2 for a frame too. */
  readonly border: number;
  /** The width to fit output to. The default is 0, which means the terminal's width. */
  readonly columns: number;
  /** The character between fields in the `csv` format. The default is a comma. */
  readonly csvFieldSeparator: string;
  /** The text to print for a Boolean false. By default it is the server's `f`. */
  readonly displayFalse: string | undefined;
  /** The text to print for a Boolean true. By default it is the server's `t`. */
  readonly displayTrue: string | undefined;
  /** Whether each column gets a line of its own. `auto` means only in tables too wide to fit. The default is `off`. */
  readonly expanded: 'on' | 'off' | 'auto';
  /** How wide the line above each record is in expanded output. The default is `full`. */
  readonly expandedHeaderWidth: 'full' | 'column' | 'page' | number;
  /** The text between fields in the `unaligned` format. The default is `|`, and `\pset fieldsep_zero` makes it `\0`. */
  readonly fieldSeparator: string;
  /** Whether the row count is printed under a table. The default is true. */
  readonly footer: boolean;
  /** The characters that lines are drawn with. The default is `ascii`. */
  readonly lineStyle: 'ascii' | 'old-ascii' | 'unicode';
  /** The text to print for a null. The default is an empty string. */
  readonly nullText: string;
  /** Whether numbers are printed with the locale's separators. The default is false. */
  readonly numericLocale: boolean;
  /** When output to a terminal goes through the pager. The default is `on`: when the output does not fit. */
  readonly pager: 'on' | 'off' | 'always';
  /** Output with fewer lines than this is not paged. The default is 0. */
  readonly pagerMinLines: number;
  /**
   * The text between rows in the `unaligned` format. The default is a newline, and `\pset recordsep_zero` makes it
   * `\0`.
   */
  readonly recordSeparator: string;
  /** The attributes of the `table` tag in `html`, or the column widths in `latex-longtable`. */
  readonly tableAttributes: string | undefined;
  /** The title to print above each table, if any. */
  readonly title: string | undefined;
  /** Whether to print only the rows, without title, header and row count. The default is false. */
  readonly tuplesOnly: boolean;
  /** The weight of the frame in the `unicode` line style. The default is `single`. */
  readonly unicodeBorder: LineWeight;
  /** The weight of the lines between columns in the `unicode` line style. The default is `single`. */
  readonly unicodeColumn: LineWeight;
  /** The weight of the line under the header in the `unicode` line style. The default is `single`. */
  readonly unicodeHeader: LineWeight;
  /**
   * The values of the print settings that plugins add for their formats, each under its setting's name. A setting's
   * `change` returns only its own entry here, and the other entries stay.
   */
  readonly pluginSettings?: Readonly<Record<string, string | undefined>>;
}

/** What a format's `print` receives: a table, and where and how to print it. */
export interface PrintJob {
  /** The table, or one part of it. If the table had no title, it has that of `\pset title`. */
  readonly table: Table;
  /** The print settings that apply to this table. */
  readonly options: PrintOptions;
  /** The encoding of the table's bytes. */
  readonly encoding: Encoding;
  /** The writer to print to. */
  readonly out: Writer;
  /** The width to fit: `\pset columns`, or else the terminal's if the output goes there, or else 0. */
  readonly width: number;
  /** Ends the printing with an error message. */
  readonly fail: Shell['fail'];
  /** Warns the user of something that the format cannot show. A job that a plugin makes itself may lack this member. */
  readonly warn?: (message: string) => void;
  /**
   * Calls `write`, and colours what it writes to `out` in the style of a role such as `header` or `null`. The member is
   * present only at a prompt that has colour. If the table goes to a pager after all, the colours are left out.
   */
  readonly styled?: (role: string, write: () => void) => void;
}

/** Server settings, such as `datestyle`, that `tusq export` applies for the length of its transaction. */
export interface ExportSettings {
  /** The settings for exporting a whole table or view. */
  readonly table?: Readonly<Record<string, string>>;
  /** The settings for exporting a query. They should not change what the query means. */
  readonly query?: Readonly<Record<string, string>>;
}

/** What tusq knows of a format without loading its plugin. */
export interface FormatInfo {
  /** The format's name: one lower-case word, as `\pset format` and `--format` take it. */
  readonly name: string;
  /**
   * The file extensions, such as `.yaml`, for which `tusq export -o FILE` and `\last FILE` choose this format. If
   * several formats claim an extension, the last plugin's format is used.
   */
  readonly fileExtensions?: readonly string[];
  /** Server settings that make an export's values arrive in the styles that the format needs. */
  readonly exportSettings?: ExportSettings;
  /** Whether the output is not text. It is refused on a terminal, and tables come whole, even under FETCH_COUNT. */
  readonly binary?: boolean;
}

/** An output format, which the user selects with `\pset format` or `--format`. */
export interface Format extends FormatInfo {
  /** Whether `print` receives the server's values, before `\pset null`, `numericlocale` and the like are applied. */
  readonly rawValues?: boolean;
  /** Whether a table prints the same whole or in parts, so that a large one may be printed while it arrives. */
  readonly sameInParts?: boolean;
  /** Whether the output is meant for programs. A subcommand that is given such a format sets QUIET. */
  readonly forPrograms?: boolean;
  /** Whether lines that are wider than the terminal start the pager, as too many lines do. */
  readonly pagesWhenWide?: boolean;
  /** Whether to take the name over from another plugin. By default a clash is reported, and the first plugin wins. */
  readonly replaces?: boolean;
  /** Writes `job.table` to `job.out`. For a table that comes in parts, it is called once for each part. */
  print(job: PrintJob): Promise<void>;
  /** Returns the text to print for a command tag such as `INSERT 0 1`. By default the tag is printed unchanged. */
  status?(tag: string): string;
}

/** An option that a plugin adds to `\pset`, `-P` and `\g (...)`. */
export interface PrintSettingDeclaration {
  /** The setting's name. */
  readonly name: string;
  /** Other names for the setting. */
  readonly aliases?: readonly string[];
  /** One sentence that describes the setting in help. */
  readonly summary: string;
  /** The values that Tab offers, or a function that picks them from the names of the formats. */
  readonly values?: readonly string[] | ((formats: readonly string[]) => readonly string[]);
  /** Returns the print options that an assignment changes. Call `fail` to refuse the value. */
  change(assignment: PrintAssignment): Partial<PrintOptions>;
  /** Returns the sentence that `\pset` prints to confirm the setting. */
  describe(options: PrintOptions): string;
  /** Returns the value to show when `\pset` lists all settings, or `undefined` to leave this setting out. */
  list(options: PrintOptions, psqlVersion?: number): string | undefined;
}

/** One use of `\pset NAME VALUE`, as a print setting's `change` receives it. */
export interface PrintAssignment {
  /** The name or alias that was typed. */
  readonly typed: string;
  /** The value that was typed, or `undefined` if there was none. */
  readonly value: string | undefined;
  /** The print options before the change. */
  readonly options: PrintOptions;
  /** The names of the output formats. */
  readonly formats: readonly string[];
}

/** A print setting as `printing.settings` lists it. */
export interface PrintSetting extends Pick<PrintSettingDeclaration, 'name' | 'summary'> {
  /** The values that Tab offers. */
  readonly values?: readonly string[];
  /** The present value as `\pset` without arguments lists it, or `undefined` if the setting is not in that list. */
  readonly listed: string | undefined;
}

/** Prints tables in the user's format, and holds the print settings. */
export interface Printing {
  /** The present print settings. Assign a new object to change them. */
  options: PrintOptions;
  /** The print settings that plugins declare. */
  readonly settings: readonly PrintSetting[];
  /**
   * The formats that plugins declare, the built-in formats first. If two have the same name, the later is in use.
   * Only a `Printing` that a plugin makes itself may lack it.
   */
  readonly formats?: readonly FormatInfo[];
  /** Returns a copy of `options` as `\pset name value` would change it. Throws on an unknown name or a bad value. */
  withSetting(options: PrintOptions, name: string, value: string | undefined): PrintOptions;
  /** Returns the sentence that reports a setting, such as `Border style is 1.` Throws on an unknown name. */
  describe(name: string): string;
  /** Prints a table to `out`, by default the query output with its pager. `overrides` apply to this table only. */
  print(table: Table | ValueTable, overrides?: Partial<PrintOptions>, out?: Writer): Promise<void>;
}
