import type { PrintOptions } from 'tusq';
import { TypeOid } from 'tusq/kit';
import type { Palette } from '../colours.ts';
import type { KeptTable } from '../keeping/kept-table.ts';
import type { Charset } from '../screen/charset.ts';
import type { Line, Marks, Size } from '../screen/text.ts';

export type Direction = 1 | -1;

/** Work that may take long. It yields often, so that the user can stop it. */
export type Task<Result> = Generator<void, Result>;

/** A way to show something in the window above the status line. */
export interface View {
  /** At most `size.rows` lines. The methods below go by the size that was last drawn. */
  lines(size: Size, showsCursor: boolean): Line[];
  /** Where the view stands, for the status line. */
  readonly position: string;
  /** The row that the user is at, counted from 0. */
  readonly row: number;
  /** Moves down by lines, or up. `Infinity` goes to the end. */
  move(lines: number): void;
  /** Scrolls down by a part of the window's height, or up. */
  page(windows: number): void;
  sideways(steps: number): void;
  goTo(row: number): void;
  /** Goes to the next match, and returns whether there was one. */
  find(pattern: RegExp, direction: Direction, includesHere: boolean): Task<boolean>;
}

/** A table as Unicode text, and how it is to look. Control characters are still in the text. */
export class Content {
  readonly charset: Charset;
  readonly palette: Palette;
  readonly marks: Marks;
  readonly names: readonly string[];
  readonly title: string | undefined;
  readonly footers: readonly string[];
  readonly nullText: string;
  private readonly booleanTexts: Readonly<Record<string, string | undefined>>;

  constructor(
    readonly table: KeptTable,
    options: PrintOptions,
    look: Pick<Content, 'charset' | 'palette' | 'marks'>,
  ) {
    this.charset = look.charset;
    this.palette = look.palette;
    this.marks = look.marks;
    const convert = (text: string): string => this.converted(text);
    const title = table.title ?? options.title;
    this.names = table.columns.map(({ name }) => convert(name));
    this.title = title && convert(title);
    this.footers = table.footers?.map(convert) ?? [];
    this.nullText = convert(options.nullText) || 'NULL';
    this.booleanTexts = { t: convert(options.displayTrue ?? 't'), f: convert(options.displayFalse ?? 'f') };
  }

  /** A text of the API, such as a name, in Unicode. */
  converted(text: string): string {
    return this.charset.decode(this.table.encoding.encode(text));
  }

  /** A value as the server spelled it, or only its first bytes. */
  value(row: number, column: number, mostBytes?: number): string | null {
    const bytes = this.table.cell(row, column);
    return bytes && this.charset.decode(bytes.subarray(0, mostBytes));
  }

  /** A value as it is shown. */
  shown(row: number, column: number, mostBytes: number): string | null {
    const value = this.value(row, column, mostBytes);
    if (value === null || this.table.columns[column]!.type !== TypeOid.boolean) return value;
    return this.booleanTexts[value] ?? value;
  }

  /** Such as `1,000,000`, or `2,000+` while the number is not known. */
  get total(): string {
    const { state, count, expectedCount } = this.table;
    if (state === 'complete') return withCommas(count);
    return expectedCount === undefined ? `${withCommas(count)}+` : withCommas(expectedCount);
  }
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
