import { Question, type Choice } from '../decide.ts';
import { quoted, type Example } from '../problem.ts';

/** Something on which files differ, such as the order of day and month, and what is known of it for this file. */
export interface Convention<Format> {
  /** The format that the user named. */
  readonly fromOption: Format | undefined;
  /** The formats that some column can only be read in. */
  readonly proven: Set<Format>;
}

/** A value, with what each format makes of it. */
type Doubt<Format> = Example & { readonly readings: ReadonlyMap<Format, string | undefined> };

/** Follows which of some formats, such as day first and month first, a column's values can still be in. */
export class Ambiguity<Format extends string> {
  possible: readonly Format[];
  private readonly proven: Set<Format>;
  /** The first value for each way in which the formats agree and differ. */
  private readonly doubts = new Map<string, Doubt<Format>>();

  constructor(formats: readonly Format[], { fromOption, proven }: Convention<Format>) {
    this.possible = fromOption === undefined ? formats : [fromOption];
    this.proven = proven;
  }

  /** Rules out the formats that cannot read a value. If none can, it rules out none and returns false. */
  narrow(value: string, line: number, read: (format: Format) => string | undefined): boolean {
    const { possible, doubts } = this;
    if (possible.length === 1) return read(possible[0]!) !== undefined;
    const results = possible.map(read);
    if (results.every((result) => result === undefined)) return false;
    const agreement = results.map((result) => results.indexOf(result)).join();
    if (!doubts.has(agreement))
      doubts.set(agreement, { value, line, readings: new Map(possible.map((format, at) => [format, results[at]])) });
    this.possible = possible.filter((_, at) => results[at] !== undefined);
    return true;
  }

  /** The first value that the possible formats read differently. */
  get doubt(): Doubt<Format> | undefined {
    const differs = ({ readings }: Doubt<Format>): boolean =>
      this.possible.some((format) => readings.get(format) !== readings.get(this.possible[0]!));
    return [...this.doubts.values()].find(differs);
  }

  /** Tells the file's other columns which format this one has proved to be in. */
  shareEvidence(): void {
    if (this.possible.length === 1) this.proven.add(this.possible[0]!);
  }

  /** The format that the file's other columns are in, if they agree and this one can be in it too. */
  get formatOfOthers(): Format | undefined {
    return this.proven.size === 1 ? this.possible.find((format) => this.proven.has(format)) : undefined;
  }

  /** Returns a possible format if they all read the column alike, and otherwise asks. */
  onlyFormat(choiceFor: (format: Format, reading: string) => Choice): Format {
    const { doubt, possible } = this;
    if (!doubt) return possible[0]!;
    const readings = possible.map((format) => doubt.readings.get(format)!);
    const message = `${quoted(doubt.value)} can be ${[...new Set(readings)].join(' or ')}`;
    const choices = possible.map((format, at) => choiceFor(format, readings[at]!));
    throw new Question(`${message}, and nothing in the file tells which`, doubt.line, choices);
  }
}
