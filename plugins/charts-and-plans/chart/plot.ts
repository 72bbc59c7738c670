import type { Canvas } from '../canvas.ts';
import { SERIES_COLOURS } from './data.ts';

const BRAILLE = 0x2800;
/** The bit of each dot in a Braille character, by row and column. */
const DOT_BITS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
/** The two middle rows of dots. */
const LEGEND_DOTS = 0x36;
/** What draws each series without Braille. */
const MARKERS = '*o+x#@';

export type Point = readonly [x: number, y: number];

/** A grid of characters to draw lines on. Points run from 0 to 1, rightwards and upwards. */
export class Plot {
  /** Braille gives eight dots to a character, but then only colour can tell lines apart. */
  private readonly isBraille: boolean;
  private readonly dots: Uint8Array;
  private readonly series: Uint8Array;

  constructor(
    private readonly canvas: Canvas,
    private readonly columns: number,
    private readonly rows: number,
    seriesCount: number,
  ) {
    this.isBraille = canvas.unicode && (canvas.hasColour || seriesCount === 1);
    this.dots = new Uint8Array(columns * rows);
    this.series = new Uint8Array(columns * rows);
  }

  line(series: number, from: Point, to: Point): void {
    const [x, y] = this.dotAt(from);
    const [endX, endY] = this.dotAt(to);
    const steps = Math.max(Math.abs(endX - x), Math.abs(endY - y), 1);
    for (let step = 0; step <= steps; step += 1) {
      const dotX = Math.round(x + ((endX - x) * step) / steps);
      const dotY = Math.round(y + ((endY - y) * step) / steps);
      this.mark(series, dotX, dotY);
    }
  }

  row(row: number): string {
    const characters = Array.from({ length: this.columns }, (_, column) => {
      const cell = row * this.columns + column;
      return this.dots[cell] === 0 ? ' ' : this.sample(this.series[cell]!, this.dots[cell]);
    });
    return characters.join('');
  }

  /** One character of a series' line. */
  sample(series: number, dots = LEGEND_DOTS): string {
    const character = this.isBraille ? String.fromCharCode(BRAILLE + dots) : MARKERS[series]!;
    return this.canvas.paint(SERIES_COLOURS[series], character);
  }

  /** The ends of the scale lie in the middle of the top and bottom rows, where their labels are. */
  private dotAt([x, y]: Point): Point {
    const down = (1 - y) * (this.rows - 1);
    if (!this.isBraille) return [Math.round(x * (this.columns - 1)), Math.round(down)];
    return [Math.round(x * (2 * this.columns - 1)), Math.round(4 * down + 1.5)];
  }

  private mark(series: number, x: number, y: number): void {
    const row = this.isBraille ? Math.floor(y / 4) : y;
    const column = this.isBraille ? Math.floor(x / 2) : x;
    const cell = row * this.columns + column;
    this.dots[cell]! |= DOT_BITS[y % 4]![x % 2]!;
    this.series[cell] = series;
  }
}
