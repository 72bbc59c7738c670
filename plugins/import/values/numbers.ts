import { Problem, quoted } from '../problem.ts';
import type { Convention, Kind, Reading } from './kind.ts';
import { readNumber, type DecimalMark, type WrittenNumber } from './number-text.ts';
import { Ambiguity } from './ambiguity.ts';

export interface DecimalConvention extends Convention<DecimalMark> {
  /** Semicolons between the fields are a sign of decimal commas, so even 1.234 is ambiguous. */
  readonly isPointAmbiguous: boolean;
}

const SMALL_INTEGER = /^-?(?:0|[1-9]\d{0,8})$/;
/** The commonest spellings, which are spared the full reading. */
const PLAIN = { point: /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/, comma: /^-?(?:0|[1-9]\d*)(?:,\d+)?$/ };
const GROUPED = { point: /^-?[1-9]\d{0,2}(?:,\d{3})+\.\d+$/, comma: /^-?[1-9]\d{0,2}(?:\.\d{3})+,\d+$/ };
/** Postcodes, telephone numbers and IP addresses are made of digits too. */
const CODE = /^0\d|^\+\d[\d ]{6,}$|^(?:[12]\d\d\.){3}[012]\d\d$/;
/** What only the server reads, and in one way. */
const SPECIAL = /^[-+]?(?:nan|inf|infinity)$/i;
const TYPES = ['integer', 'bigint', 'numeric'];
const NUMERIC = 2;

/** An index into `TYPES`. */
function rankOf(plain: string): number {
  if (plain.includes('.') || plain.includes(',') || plain.length > 20) return NUMERIC;
  if (plain.length < 10) return 0;
  const value = BigInt(plain);
  return value === BigInt.asIntN(32, value) ? 0 : value === BigInt.asIntN(64, value) ? 1 : NUMERIC;
}

export class Numbers implements Kind {
  readonly noun = 'a number';
  private readonly convention: DecimalConvention;
  private readonly ambiguity: Ambiguity<DecimalMark>;
  /** The type of an existing column. */
  private readonly target: 'whole' | 'fractional' | undefined;
  private readonly seen = { point: { rank: 0, isGrouped: false }, comma: { rank: 0, isGrouped: false } };
  private currency = '';
  private isBookkeeping = false;
  private isPlain = true;
  private hasDigits = false;

  constructor(convention: DecimalConvention, target?: 'whole' | 'fractional') {
    this.convention = convention;
    this.ambiguity = new Ambiguity(['point', 'comma'], convention);
    this.target = target;
  }

  observe(value: string, line: number): boolean {
    const { ambiguity, seen } = this;
    if (SMALL_INTEGER.test(value)) return (this.hasDigits = true);
    const mark = ambiguity.possible.length === 1 ? ambiguity.possible[0] : undefined;
    if (mark && PLAIN[mark].test(value)) {
      if (seen[mark].rank < NUMERIC) seen[mark].rank = Math.max(seen[mark].rank, rankOf(value));
      return (this.hasDigits = true);
    }
    if (mark && seen[mark].isGrouped && seen[mark].rank === NUMERIC && GROUPED[mark].test(value)) return true;
    if (SPECIAL.test(value)) {
      seen.point.rank = seen.comma.rank = NUMERIC;
      return true;
    }
    if (!this.target && CODE.test(value)) return false;
    this.isPlain &&= PLAIN.point.test(value);
    const fits = ambiguity.narrow(value, line, (format) => this.note(format, readNumber(value, format)));
    this.hasDigits ||= fits;
    return fits;
  }

  shareEvidence(): void {
    this.ambiguity.shareEvidence();
  }

  settle(): Reading | undefined {
    if (!this.hasDigits && !this.target) return undefined;
    const mark = this.ambiguity.choose() ?? this.presume();
    const { rank, isGrouped } = this.seen[mark];
    const remarks = [
      mark === 'comma' && rank === NUMERIC && 'decimal commas',
      mark === 'point' &&
        rank === NUMERIC &&
        this.ambiguity.possible.length > 1 &&
        this.ambiguity.firstAmbiguous &&
        'decimal points',
      isGrouped && 'thousands separators',
      this.currency && `${this.currency} left out`,
      this.isBookkeeping && '(1) or 1- as -1',
    ].filter((remark) => typeof remark === 'string' && remark !== '') as string[];
    const goesAsWritten = this.isPlain && mark === 'point' && !this.target;
    return { type: TYPES[rank]!, remarks, convert: goesAsWritten ? undefined : (value) => this.convert(value, mark) };
  }

  private note(mark: DecimalMark, number: WrittenNumber | undefined): string | undefined {
    if (!number || (number.currency && this.currency && number.currency !== this.currency)) return undefined;
    const seen = this.seen[mark];
    seen.rank = Math.max(seen.rank, rankOf(number.plain));
    seen.isGrouped ||= number.isGrouped;
    this.currency ||= number.currency;
    this.isBookkeeping ||= number.isBookkeeping;
    return number.plain;
  }

  /** For a column in which every mark has three digits after it. */
  private presume(): DecimalMark {
    const { value, line } = this.ambiguity.firstAmbiguous!;
    const hasPoint = value.includes('.');
    if (hasPoint && !this.convention.isPointAmbiguous) return 'point';
    if (this.target === 'whole' && !hasPoint) return 'point';
    const [point, comma] = [readNumber(value, 'point')!.plain, readNumber(value, 'comma')!.plain];
    throw new Problem(`${quoted(value)} can be ${point} or ${comma}, and nothing in the file tells which`, {
      line,
      hint: `Use --decimal=point for ${point}, or --decimal=comma for ${comma}.`,
    });
  }

  private convert(value: string, mark: DecimalMark): string {
    if (SMALL_INTEGER.test(value)) return value;
    const plain = this.read(value, mark);
    return this.target === 'whole' ? plain.replace(/\.0+$/, '') : plain;
  }

  private read(value: string, mark: DecimalMark): string {
    if (PLAIN[mark].test(value)) return mark === 'point' ? value : value.replace(',', '.');
    if (GROUPED[mark].test(value))
      return mark === 'point' ? value.replaceAll(',', '') : value.replaceAll('.', '').replace(',', '.');
    const number = readNumber(value, mark);
    if (number && (!number.currency || number.currency === this.currency)) return number.plain;
    if (SPECIAL.test(value)) return value;
    if (number) throw new Problem(`${quoted(value)} is not in ${this.currency}, as the values before it are`);
    if (readNumber(value, mark === 'point' ? 'comma' : 'point'))
      throw new Problem(`${quoted(value)} is not a number with a decimal ${mark}, as the column's others are`);
    throw new Problem(`${quoted(value)} is not a number`, { hint: 'If it stands for no value, name it with --null.' });
  }
}
