import type { Example } from '../problem.ts';
import type { Convention } from './kind.ts';

/** Follows which of some formats, such as day first and month first, a column's values can still be in. */
export class Ambiguity<Format> {
  /** The first value that the possible formats read differently. */
  firstAmbiguous: Example | undefined;
  possible: readonly Format[];
  private readonly convention: Convention<Format>;
  private readonly formatCount: number;

  constructor(formats: readonly Format[], convention: Convention<Format>) {
    this.possible = convention.fromOption === undefined ? formats : [convention.fromOption];
    this.convention = convention;
    this.formatCount = formats.length;
  }

  /** Rules out the formats that cannot read a value. If none can, it rules out none and gives false. */
  narrow(value: string, line: number, read: (format: Format) => string | undefined): boolean {
    if (this.possible.length === 1) return read(this.possible[0]!) !== undefined;
    const readings = this.possible.map(read);
    const left = this.possible.filter((_, index) => readings[index] !== undefined);
    if (left.length > 1 && readings[0] !== readings[1]) this.firstAmbiguous ??= { value, line };
    if (left.length > 0) this.possible = left;
    return left.length > 0;
  }

  /** Tells the file's other columns which format this one has proved to be in. */
  shareEvidence(): void {
    if (this.possible.length < this.formatCount) this.convention.proven.add(this.possible[0]!);
  }

  /** The column's own evidence comes first, and then that of the other columns, if they agree. */
  choose(): Format | undefined {
    if (this.possible.length === 1 || !this.firstAmbiguous) return this.possible[0];
    const proven = [...this.convention.proven];
    return proven.length === 1 ? proven[0] : undefined;
  }
}
