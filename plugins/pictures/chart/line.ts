import type { Cell, Shell, Table } from 'tusq';
import type { Canvas } from '../canvas.ts';
import { chooseColumns, isNumeric, isTemporal, numberOf, Range, SERIES_INKS, timeOf } from './data.ts';
import { Plot, type Point } from './plot.ts';
import { scaleFor } from './scale.ts';

const MOST_ROWS = 16;
const FRAMES = {
  unicode: { side: '│', tick: '┤', corner: '└', base: '─', foot: '┬' },
  ascii: { side: '|', tick: '+', corner: '+', base: '-', foot: '+' },
};

/** Where a row stands along the bottom. */
type Place = (row: Cell[], index: number) => number | undefined;

/** Numbers and times keep their distances. Other labels, and times that cannot be read, stand evenly. */
async function placeFor({ columns, rows }: Table, label: number | undefined): Promise<Place> {
  const column = label === undefined ? undefined : columns[label];
  if (column && isNumeric(column)) return (row) => numberOf(row[label!]);
  if (column && isTemporal(column)) {
    for await (const row of rows.values()) {
      if (timeOf(row[label!]) !== undefined) return (other) => timeOf(other[label!]);
      if (row[label!] !== null) break;
    }
  }
  return (_, index) => index;
}

/** As many labels as stand clear of each other, evenly picked and with both ends among them. */
function thinned<Spot extends { start: number; end: number }>(spots: readonly Spot[]): Spot[] {
  for (let count = spots.length; count > 1; count -= 1) {
    const picked = Array.from(
      { length: count },
      (_, index) => spots[Math.round((index * (spots.length - 1)) / (count - 1))]!,
    );
    const gap = count === spots.length || count === 2 ? 1 : 4;
    if (picked.slice(1).every(({ start }, index) => start >= picked[index]!.end + gap)) return picked;
  }
  return spots.slice(0, 1);
}

/** The base line and the labels under it, from the label of each column that has one. */
function bottomAxis(canvas: Canvas, labels: readonly (string | undefined)[]): [base: string, text: string] {
  const { base, foot } = FRAMES[canvas.unicode ? 'unicode' : 'ascii'];
  const width = labels.length;
  const present = labels.flatMap((label, column) => (label === undefined ? [] : [{ column, label }]));
  const spots = present.map(({ column, label }) => {
    const text = canvas.clip(label, (width >> 1) - 1);
    const size = canvas.widthOf(text);
    const start = Math.min(width - size, Math.max(0, column - (size >> 1)));
    return { column, text, start, end: start + size };
  });
  const feet = Array.from(labels, () => base);
  let text = '';
  let end = 0;
  for (const spot of thinned(spots)) {
    feet[spot.column] = foot;
    text += ' '.repeat(spot.start - end) + spot.text;
    end = spot.end;
  }
  return [feet.join(''), text];
}

/** Reads the rows twice, for the ranges and then to draw, so any number of them can be drawn. */
export async function lineChart(canvas: Canvas, table: Table, { fail }: Shell): Promise<string[]> {
  const { label, values } = chooseColumns(table, fail);
  if (values.length > SERIES_INKS.length) fail(`\\chart: a line chart has at most ${SERIES_INKS.length} lines`);
  const place = await placeFor(table, label);
  const forEachRow = async (visit: (x: number, ys: (number | undefined)[], text: string) => void): Promise<void> => {
    let index = 0;
    for await (const row of table.rows.values()) {
      const x = place(row, ++index);
      const ys = values.map((column) => numberOf(row[column]));
      if (x !== undefined) visit(x, ys, label === undefined ? String(index) : (row[label] ?? ''));
    }
  };

  const [across, found, up] = [new Range(), new Range(), new Range()];
  let direction = 0;
  let previousX: number | undefined;
  let isSorted = true;
  await forEachRow((x, ys) => {
    const turn = Math.sign(x - (previousX ?? x));
    isSorted &&= turn * (direction ||= turn) >= 0;
    previousX = x;
    across.add(x);
    for (const y of ys) if (y !== undefined) found.add(y);
  });
  if (found.isEmpty) fail('\\chart: there are no numbers to draw');

  const { ticks, labels } = scaleFor(found, 5);
  for (const tick of ticks) up.add(Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, tick)));
  const rowsPerTick = Math.max(1, Math.floor(Math.min(MOST_ROWS, canvas.height - 8) / (ticks.length - 1)));
  const height = rowsPerTick * (ticks.length - 1) + 1;
  const margin = Math.min(canvas.width >> 1, Math.max(...labels.map((text) => text.length)));
  const width = canvas.width - margin - 3;
  const plot = new Plot(canvas, width, height, values.length);
  const bottom = Array.from<string | undefined>({ length: width });
  let previous: (Point | undefined)[] = [];
  await forEachRow((x, ys, text) => {
    const column = Math.round(across.share(x) * (width - 1));
    if (bottom[column] === undefined || x === across.max || x === across.min) bottom[column] = text;
    const points = ys.map((y): Point | undefined => (y === undefined ? undefined : [across.share(x), up.share(y)]));
    points.forEach((point, series) => point && plot.line(series, previous[series] ?? point, point));
    // Joining rows that are out of order would only make a scribble.
    if (isSorted) previous = points;
  });

  const frame = FRAMES[canvas.unicode ? 'unicode' : 'ascii'];
  const body = Array.from({ length: height }, (_, row) => {
    const tick = row % rowsPerTick === 0 ? labels.at(-1 - row / rowsPerTick) : undefined;
    return `${canvas.fit(tick ?? '', margin, 'right')} ${canvas.paint('dim', tick ? frame.tick : frame.side)}${plot.row(row)}`;
  });
  const nameRoom = Math.max(1, Math.floor(width / values.length) - 4);
  const legend = values.map(
    (column, series) =>
      `${plot.sample(series)} ${canvas.paint('bold', canvas.clip(table.columns[column]!.name, nameRoom))}`,
  );
  const [base, text] = bottomAxis(canvas, bottom);
  const indent = ' '.repeat(margin + 1);
  return [
    `${indent} ${legend.join('  ')}`,
    ...body,
    indent + canvas.paint('dim', frame.corner + base),
    `${indent} ${text}`,
  ];
}
