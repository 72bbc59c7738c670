import type { Shell, Table } from 'tusq';
import type { Canvas, Ink } from '../canvas.ts';
import { chooseColumns, numberOf, Range, SERIES_INKS } from './data.ts';

const MOST_BARS = 1000;
const LONGEST_FIGURE = 24;

export interface Bar {
  readonly label: string;
  /** The value as it is shown. */
  readonly figure: string;
  readonly value: number;
  readonly ink: Ink;
}

/** An average comes with sixteen decimals, which would crowd out its bar. */
function shortened(figure: string): string {
  const number = Number(figure);
  if (!/\.\d{7}/.test(figure) || !Number.isFinite(number)) return figure;
  return String(Number(Math.abs(number) < 1 ? number.toPrecision(4) : number.toFixed(4)));
}

/** Bars grow both ways from an axis at zero. */
export function drawBars(canvas: Canvas, heading: Pick<Bar, 'label' | 'figure'>, bars: readonly Bar[]): string[] {
  const widest = (key: 'label' | 'figure', limit: number): number =>
    Math.max(...[heading, ...bars].map((bar) => canvas.widthOf(canvas.clip(bar[key], Math.floor(limit)))));
  const labelWidth = widest('label', canvas.width * 0.4);
  const figureWidth = widest('figure', Math.min(LONGEST_FIGURE, canvas.width * 0.3));
  const room = canvas.width - labelWidth - figureWidth - 6;
  const range = new Range();
  for (const { value } of [{ value: 0 }, ...bars]) range.add(value);
  const leftRoom = range.min < 0 ? Math.ceil(range.share(0) * room) : 0;
  const columns = ({ label, figure }: typeof heading): string =>
    `${canvas.fit(label, labelWidth)}  ${canvas.fit(figure, figureWidth, 'right')} `;

  const lines = bars.map((bar) => {
    const length = Math.abs(range.share(bar.value) - range.share(0)) * room;
    // There are no partial blocks that grow to the left.
    const left = bar.value < 0 ? canvas.bar(Math.max(1, Math.round(length))) : '';
    const right = bar.value > 0 ? canvas.bar(length) : '';
    const axis = canvas.paint('dim', canvas.unicode ? '│' : '|');
    return (
      columns(bar) +
      ' '.repeat(leftRoom - left.length) +
      canvas.paint(bar.ink, left) +
      axis +
      canvas.paint(bar.ink, right)
    );
  });
  return [canvas.paint('bold', columns(heading).trimEnd()), ...lines];
}

export async function barChart(canvas: Canvas, table: Table, { fail, printing }: Shell): Promise<string[]> {
  const { label, values } = chooseColumns(table, fail);
  if (table.rows.count * values.length > MOST_BARS) {
    fail(`\\chart: a bar chart has at most ${MOST_BARS} bars`, { hint: 'Try \\chart line or \\chart histogram.' });
  }
  const names = values.map((column) => table.columns[column]!.name);
  const rows: { label: string; figures: (string | null)[] }[] = [];
  const { nullText } = printing.options;
  for await (const row of table.rows.values()) {
    const text = label === undefined ? String(rows.length + 1) : (row[label] ?? nullText);
    rows.push({ label: text, figures: values.map((column) => row[column] ?? null) });
  }

  // With several series, each row has a group of bars, named after their columns.
  const groupWidth = Math.max(...rows.map((row) => canvas.widthOf(canvas.clip(row.label, canvas.width >> 2))));
  const bars = rows.flatMap((row) =>
    row.figures.map((figure, series) => ({
      label:
        names.length === 1 ? row.label : `${canvas.fit(series === 0 ? row.label : '', groupWidth)}  ${names[series]}`,
      figure: figure === null ? nullText : shortened(figure),
      value: numberOf(figure) ?? 0,
      ink: SERIES_INKS[series % SERIES_INKS.length]!,
    })),
  );
  const heading = {
    label: label === undefined ? '' : table.columns[label]!.name,
    figure: names.length === 1 ? names[0]! : '',
  };
  return drawBars(canvas, heading, bars);
}
