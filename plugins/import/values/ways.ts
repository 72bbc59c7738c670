import type { Example } from '../problem.ts';
import type { Habit } from './kind.ts';

/** Follows which of the ways to read a column are still open. */
export class Ways<Way> {
  /** The first value that the open ways read differently. */
  doubt: Example | undefined;
  open: readonly Way[];
  private readonly habit: Habit<Way>;
  private readonly all: number;

  constructor(ways: readonly Way[], habit: Habit<Way>) {
    this.open = habit.told === undefined ? ways : [habit.told];
    this.habit = habit;
    this.all = ways.length;
  }

  /** Closes the ways that cannot read a value. If none can, it closes none and gives false. */
  narrow(value: string, line: number, read: (way: Way) => string | undefined): boolean {
    if (this.open.length === 1) return read(this.open[0]!) !== undefined;
    const readings = this.open.map(read);
    const left = this.open.filter((_, index) => readings[index] !== undefined);
    if (left.length > 1 && readings[0] !== readings[1]) this.doubt ??= { value, line };
    if (left.length > 0) this.open = left;
    return left.length > 0;
  }

  testify(): void {
    if (this.open.length < this.all) this.habit.shown.add(this.open[0]!);
  }

  /** The column's own evidence comes first, and then that of the other columns, if they agree. */
  choose(): Way | undefined {
    if (this.open.length === 1 || !this.doubt) return this.open[0];
    return this.habit.shown.size === 1 ? [...this.habit.shown][0] : undefined;
  }
}
