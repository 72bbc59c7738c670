import type { Encoding, PrintJob, RowBatch } from 'tusq';
import { linesOf, linesOfText, simpleWidth, widestOf, type Line } from './cell-text.ts';

export interface ColumnSize {
  readonly name: readonly Line[];
  readonly nameWidth: number;
  readonly isRight: boolean;
  /** Of the widest value. */
  widest: number;
  /** Of all the values together. */
  total: number;
  /** Each value is as wide as it is long, and so need not be measured again. */
  isAscii: boolean;
  isMultiline: boolean;
}

/** Returns the sizes of the columns before any row has been measured. */
export function sizesOfNames({ table, encoding }: PrintJob): ColumnSize[] {
  const sizes: ColumnSize[] = [];
  for (const column of table.columns) {
    const name = linesOfText(column.name, encoding);
    const isRight = column.align === 'right';
    sizes.push({ name, nameWidth: widestOf(name), isRight, widest: 0, total: 0, isAscii: true, isMultiline: false });
  }
  return sizes;
}

/** Adds the values of a batch to the sizes of their columns. */
export function measure({ bytes, cells }: RowBatch, sizes: readonly ColumnSize[], encoding: Encoding): void {
  for (let slot = 0; slot < cells.length;) {
    for (const size of sizes) {
      const start = cells[slot]!;
      const end = cells[slot + 1]!;
      slot += 2;
      let width = simpleWidth(bytes, start, end, encoding);
      if (width !== end - start) size.isAscii = false;
      if (width < 0) {
        const lines = linesOf(bytes, start, end, encoding);
        width = widestOf(lines);
        size.isMultiline ||= lines.length > 1;
      }
      if (width > size.widest) size.widest = width;
      size.total += width;
    }
  }
}

/** The width that shows a column's name and all its values whole. */
export const fullWidth = ({ nameWidth, widest }: ColumnSize): number => Math.max(nameWidth, widest);

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Narrows columns one step at a time until `excess` is gone: first those far wider than their average value. */
export function narrow(sizes: readonly ColumnSize[], rowCount: number, excess: number): number[] {
  const full = sizes.map(fullWidth);
  const averages = sizes.map(({ total }) => Math.floor(total / rowCount));
  const widths = [...full];
  for (; excess > 0; excess -= 1) {
    let worst = -1;
    let worstRatio = 0;
    for (let column = 0; column < sizes.length; column += 1) {
      if (!averages[column] || widths[column]! <= sizes[column]!.nameWidth) continue;
      // The second term makes the wider column give way where two are about equal.
      const ratio = widths[column]! / averages[column]! + full[column]! * 0.01;
      if (ratio <= worstRatio) continue;
      worst = column;
      worstRatio = ratio;
    }
    if (worst < 0) break;
    widths[worst]! -= 1;
  }
  return widths;
}
