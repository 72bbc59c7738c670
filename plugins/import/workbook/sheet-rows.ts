import { MAX_COLUMNS, tooManyColumns, type Row } from '../file/table-file.ts';
import { damaged } from './archive.ts';
import { PLAIN_NUMBER } from './number-formats.ts';
import { numberJson } from './numbers.ts';
import { RichText } from './strings.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { decodeEscapes, streamXml, type Attributes, type XmlListener } from './xml.ts';

/** Its cells are JSON texts, which keeps their types apart, and its line is its number in the sheet. */
export interface SheetRow extends Row {
  readonly cells: string[];
  /** The columns of formulas that were saved without their result. */
  uncomputed?: number[];
  /** Whether the formula in a column has a result other than 0, in a workbook that wants calculation. */
  results?: Map<number, boolean>;
  /** The columns of errors, such as #N/A. */
  errors?: number[];
}

const LETTER_A = 0x41;

/** `AB12` is in column 27, counted from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= LETTER_A; at += 1) {
    // The low five bits of a letter are its place in the alphabet, in either case.
    const place = reference.charCodeAt(at) & 0b11111;
    column = column * 26 + place;
  }
  return column - 1;
}

const stringJson = (text: string): string => (text === '' ? '' : JSON.stringify(text.toWellFormed()));

/** Makes rows of a sheet's elements. A row or a cell without a reference follows the one before it. */
class RowGatherer implements XmlListener {
  private readonly workbook: Workbook;
  private readonly inlineText = new RichText();
  private rows: SheetRow[] = [];
  private row: SheetRow = { line: 0, cells: [] };
  private column = -1;
  private cell: Attributes = {};
  private value: string | undefined;
  private isInData = false;
  private isInValue = false;
  private hasFormula = false;
  private hasInlineText = false;

  constructor(workbook: Workbook) {
    this.workbook = workbook;
  }

  take(): SheetRow[] {
    const { rows } = this;
    this.rows = [];
    return rows;
  }

  open(name: string, attributes: () => Attributes): void {
    if (!this.isInData) this.isInData = name === 'sheetData';
    else if (name === 'c') this.openCell(attributes());
    else if (name === 'v') this.openValue();
    else if (name === 'row') this.openRow(attributes());
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'is') this.hasInlineText = true;
    else this.inlineText.open(name);
  }

  text(text: string): void {
    if (this.isInValue) this.value += text;
    else this.inlineText.text(text);
  }

  close(name: string): void {
    if (!this.isInData) return;
    if (name === 'c') this.closeCell();
    else if (name === 'v') this.isInValue = false;
    else if (name === 'row') this.rows.push(this.row);
    else if (name === 'sheetData') this.isInData = false;
    else this.inlineText.close(name);
  }

  private openRow({ r: number }: Attributes): void {
    this.row = { line: Number(number) || this.row.line + 1, cells: [] };
    this.column = -1;
  }

  private openCell(cell: Attributes): void {
    this.cell = cell;
    this.column = cell.r === undefined ? this.column + 1 : columnOf(cell.r);
    this.value = undefined;
    this.hasFormula = false;
    this.hasInlineText = false;
  }

  private openValue(): void {
    this.value = '';
    this.isInValue = true;
  }

  private closeCell(): void {
    const { row, column, value } = this;
    const json = this.cellJson();
    if (json === '') {
      const isEmptyResult = this.cell.t === 'str' && value !== undefined;
      if (this.hasFormula && !isEmptyResult) row.uncomputed = [...(row.uncomputed ?? []), column];
      return;
    }
    if (column >= MAX_COLUMNS) throw tooManyColumns(row.line);
    if (column < 0 || row.cells[column]) throw damaged(`row ${row.line} has a cell out of place`);
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = json;
    if (this.hasFormula && this.workbook.wantsCalculation) {
      row.results ??= new Map();
      row.results.set(column, value !== '0');
    }
    if (this.cell.t === 'e') row.errors = [...(row.errors ?? []), column];
  }

  /** Empty for a cell that holds nothing. */
  private cellJson(): string {
    const { strings, formats, dateSystem } = this.workbook;
    const { value = '' } = this;
    const { t: type = 'n', s: style = '0' } = this.cell;
    // An empty string that was written out in its cell is meant, and is how a table's own are exported.
    if (this.hasInlineText) return stringJson(this.inlineText.take()) || '""';
    if (type === 'str' || type === 'e' || type === 'inlineStr') return stringJson(decodeEscapes(value));
    const stored = value.trim();
    if (stored === '') return '';
    if (type === 's') return stringJson(strings.at(Number(stored)));
    if (type === 'b') return String(stored === '1' || stored === 'true');
    const format = formats[Number(style)] ?? PLAIN_NUMBER;
    if (type !== 'd') return numberJson(stored, format, dateSystem);
    return stringJson(format.kind === 'date' ? stored.replace(/T00:00:00(\.0+)?Z?$/, '') : stored);
  }
}

/** The rows that the sheet stores, empty ones too. */
export async function* sheetRows(workbook: Workbook, sheet: Sheet): AsyncGenerator<SheetRow[]> {
  const gatherer = new RowGatherer(workbook);
  for await (const pause of streamXml(workbook.archive, sheet.part, gatherer)) {
    void pause;
    yield gatherer.take();
  }
}
