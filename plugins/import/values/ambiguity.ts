import { decide, distinct, type Candidate, type Choice } from '../decide.ts';
import { quoted, type Example } from '../problem.ts';
import type { Convention } from './kind.ts';

/** Follows which of some formats, such as day first and month first, a column's values can still be in. */
export class Ambiguity<Format extends string> {
  possible: readonly Format[];
  private readonly convention: Convention<Format>;
  /** For each pair of formats, the first value that they read differently. */
  private readonly differences = new Map<string, Example>();

  constructor(formats: readonly Format[], convention: Convention<Format>) {
    this.possible = convention.fromOption === undefined ? formats : [convention.fromOption];
    this.convention = convention;
  }

  /** Rules out the formats that cannot read a value. If none can, it rules out none and gives false. */
  narrow(value: string, line: number, read: (format: Format) => string | undefined): boolean {
    if (this.possible.length === 1) return read(this.possible[0]!) !== undefined;
    const readings = this.possible.map((format) => ({ format, gives: read(format) }));
    const left = readings.filter(({ gives }) => gives !== undefined);
    if (left.length === 0) return false;
    this.possible = left.map(({ format }) => format);
    for (const [at, one] of left.entries()) {
      for (const other of left.slice(at + 1)) {
        const pair = one.format + other.format;
        if (one.gives !== other.gives && !this.differences.has(pair)) this.differences.set(pair, { value, line });
      }
    }
    return true;
  }

  /** The first value that the possible formats read differently. */
  get firstAmbiguous(): Example | undefined {
    return this.differenceAmong(this.possible);
  }

  /** Tells the file's other columns which format this one has proved to be in. */
  shareEvidence(): void {
    if (this.possible.length === 1) this.convention.proven.add(this.possible[0]!);
  }

  /** The format that the file's other columns are in, if they agree and this one can be in it too. */
  get formatOfOthers(): Format | undefined {
    const [format, rival] = this.convention.proven;
    return format !== undefined && rival === undefined && this.possible.includes(format) ? format : undefined;
  }

  /** Gives the one of `left` that the file allows, or asks. `explain` says what a format makes of a value. */
  decide(left: readonly Format[], explain: (value: string, format: Format) => Choice & { gives: string }): Format {
    const example = this.differenceAmong(left);
    if (!example) return left[0]!;
    const candidates = left.map((format): Candidate<Format> => ({
      ...explain(example.value, format),
      reading: format,
    }));
    const results = distinct(candidates).map(({ gives }) => gives);
    const doubt = `${quoted(example.value)} can be ${results.join(' or ')}, and nothing in the file tells which`;
    // Formats that agree on this value may differ on a later one.
    const apart = candidates.map((candidate) => ({ ...candidate, gives: candidate.reading }));
    return decide(apart, doubt, example.line);
  }

  private differenceAmong(formats: readonly Format[]): Example | undefined {
    const pairs = formats.flatMap((one) => formats.map((other) => one + other));
    return pairs.map((pair) => this.differences.get(pair)).find((example) => example !== undefined);
  }
}
