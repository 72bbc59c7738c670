import type { Cell, Shell, Table } from 'tusq';
import { fail } from 'tusq/kit';
import type { Canvas } from '../canvas.ts';
import { bottomAxis, leftAxis } from './axes.ts';
import { chooseColumns, labelOf } from './columns.ts';
import { isTemporal, Range, SERIES_COLOURS, timeOf } from './data.ts';
import { Plot, type Point } from './plot.ts';
import { isQuantity, quantityOf } from './quantities.ts';
import { scaleFor } from './scale.ts';

const MAX_HEIGHT = 16;

/** Where a row stands along the bottom. */
type Place = (row: Cell[], index: number) => number | undefined;

/** A first label that has a scale makes the axis alone. A year with a month after it does not. */
function axisColumns({ columns }: Table, labels: readonly number[]): readonly number[] {
  const [first, ...others] = labels.map((index) => columns[index]!);
  const hasScale = first !== undefined && (isQuantity(first) || isTemporal(first));
  return hasScale && !others.some(isQuantity) ? labels.slice(0, 1) : labels;
}

/** Numbers and times keep their distances. Other labels, and times that cannot be read, stand evenly. */
async function placeFor({ columns, rows }: Table, labels: readonly number[]): Promise<Place> {
  const label = labels.length === 1 ? labels[0] : undefined;
  const column = label === undefined ? undefined : columns[label];
  if (column && isQuantity(column)) return (row) => quantityOf(row[label!], column);
  if (column && isTemporal(column)) {
    for await (const row of rows.values()) {
      if (timeOf(row[label!]) !== undefined) return (other) => timeOf(other[label!]);
      if (row[label!] !== null) break;
    }
  }
  return (_, index) => index;
}

/** Reads the rows twice, for the ranges and then to draw, so any number of them can be drawn. */
export async function lineChart(canvas: Canvas, table: Table, shell: Shell): Promise<string[]> {
  const { labels: allLabels, values } = chooseColumns(table.columns, shell);
  const labelColumns = axisColumns(table, allLabels);
  if (values.length > SERIES_COLOURS.length) fail(`\\chart: a line chart has at most ${SERIES_COLOURS.length} lines`);
  const place = await placeFor(table, labelColumns);
  const forEachRow = async (visit: (x: number, ys: (number | undefined)[], text: string) => void): Promise<void> => {
    let index = 0;
    for await (const row of table.rows.values()) {
      index += 1;
      const x = place(row, index);
      const ys = values.map((column) => quantityOf(row[column], table.columns[column]!));
      const text = labelOf(row, index, labelColumns, '');
      if (x !== undefined) visit(x, ys, text);
    }
  };

  const xRange = new Range();
  const yRange = new Range();
  let direction = 0;
  let previousX: number | undefined;
  let isSorted = true;
  await forEachRow((x, ys) => {
    const movement = Math.sign(x - (previousX ?? x));
    if (direction === 0) direction = movement;
    if (movement * direction < 0) isSorted = false;
    previousX = x;
    xRange.add(x);
    for (const y of ys) if (y !== undefined) yRange.add(y);
  });
  if (yRange.isEmpty) fail('\\chart: there are no numbers to draw');

  const { ticks, labels } = scaleFor(yRange, 5);
  const axisRange = new Range();
  // A tick beyond the largest double is infinite.
  for (const tick of ticks) axisRange.add(Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, tick)));
  const maxHeight = Math.min(MAX_HEIGHT, canvas.height - 8);
  const rowsPerTick = Math.max(1, Math.floor(maxHeight / (ticks.length - 1)));
  const height = rowsPerTick * (ticks.length - 1) + 1;
  const longestLabel = Math.max(...labels.map((text) => text.length));
  const margin = Math.min(Math.floor(canvas.width / 2), longestLabel);
  const width = canvas.width - margin - 3;
  const plot = new Plot(canvas, width, height, values.length);
  const bottom = Array.from<string | undefined>({ length: width });
  let previous: (Point | undefined)[] = [];
  await forEachRow((x, ys, text) => {
    const column = Math.round(xRange.share(x) * (width - 1));
    if (bottom[column] === undefined || x === xRange.max || x === xRange.min) bottom[column] = text;
    const points = ys.map((y): Point | undefined =>
      y === undefined ? undefined : [xRange.share(x), axisRange.share(y)],
    );
    for (const [series, point] of points.entries()) {
      if (point) plot.line(series, previous[series] ?? point, point);
    }
    // Joining rows that are out of order would only make a scribble.
    if (isSorted) previous = points;
  });

  const body = Array.from({ length: height }, (_, row) => {
    const tick = row % rowsPerTick === 0 ? labels.at(-1 - row / rowsPerTick) : undefined;
    return leftAxis(canvas, tick, margin) + plot.row(row);
  });
  const nameRoom = Math.max(1, Math.floor(width / values.length) - 4);
  const legend = values.map((column, series) => {
    const name = canvas.clip(table.columns[column]!.name, nameRoom);
    return `${plot.sample(series)} ${canvas.paint('bold', name)}`;
  });
  const indent = ' '.repeat(margin + 1);
  const axisLines = bottomAxis(canvas, bottom).map((line) => indent + line);
  return [`${indent} ${legend.join('  ')}`, ...body, ...axisLines];
}
