import { Question } from '../decide.ts';
import { Problem, quoted } from '../problem.ts';
import { unreadable, type ColumnReading, type Kind } from './kind.ts';
import { NumberClues } from './number-clues.ts';
import { NOT_FINITE, readNumber, type DecimalMark } from './number-text.ts';
import { Ambiguity, type Convention } from './ambiguity.ts';

export interface DecimalConvention extends Convention<DecimalMark> {
  /** What stands between the fields, which says something of the mark. Typed files have none. */
  readonly delimiter?: string;
  /** The decimal mark with which the session reads the type `money`. */
  readonly moneyMark?: string;
}

/** The kind of column that the numbers go into. */
type NumberTarget = 'whole' | 'fractional' | 'money';

const SMALL_INTEGER = /^-?(?:0|[1-9]\d{0,8})$/;
/** The commonest spellings, which are spared the full reading. */
const PLAIN = { point: /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/, comma: /^-?(?:0|[1-9]\d*)(?:,\d+)?$/ };
const GROUPED = { point: /^-?[1-9]\d{0,2}(?:,\d{3})+\.\d+$/, comma: /^-?[1-9]\d{0,2}(?:\.\d{3})+,\d+$/ };
/** Postcodes and telephone numbers are made of digits too. */
const CODE = /^0\d|^\+\d[\d ]{6,}$/;
/** Where these are the money, the mark is a point. */
const POINT_CURRENCY = /[$£¥₹]/;
/** Once this many values have been read in full, those in the commonest spellings are only matched against a pattern. */
const TELLING_VALUES = 1000;
const TYPES = ['integer', 'bigint', 'numeric'];
const [INTEGER, BIGINT, NUMERIC] = [0, 1, 2];

/** The narrowest type that holds a number, as an index into `TYPES`. */
function rankOf(plain: string): number {
  if (plain.includes('.') || plain.includes(',') || plain.length > 20) return NUMERIC;
  if (plain.length < 10) return INTEGER;
  const value = BigInt(plain);
  if (value === BigInt.asIntN(32, value)) return INTEGER;
  return value === BigInt.asIntN(64, value) ? BIGINT : NUMERIC;
}

/** What a column's values are when they are read with one of the marks. */
class Seen {
  rank = INTEGER;
  isGrouped = false;
  hasFraction = false;
}

function askAboutStrayComma(): Question {
  return new Question(
    'some values have a comma, which would make the points in the others separate thousands',
    undefined,
    [
      { option: '--decimal=comma', purpose: 'if they do' },
      { option: '--decimal=point --rejects=rejects.csv', purpose: 'to set the values with a comma aside' },
    ],
  );
}

export class Numbers implements Kind {
  readonly noun = 'a number';
  private readonly convention: DecimalConvention;
  private readonly ambiguity: Ambiguity<DecimalMark>;
  /** The type of an existing column. */
  private readonly target: NumberTarget | undefined;
  private readonly seen = { point: new Seen(), comma: new Seen() };
  private readonly clues = new NumberClues();
  private closelyRead = 0;
  private currency = '';
  private isBookkeeping = false;
  private isPlain = true;
  private hasDigits = false;

  constructor(convention: DecimalConvention, target?: NumberTarget) {
    this.convention = convention;
    this.ambiguity = new Ambiguity(['point', 'comma'], convention);
    this.target = target;
  }

  observe(value: string, line: number): boolean {
    const { ambiguity, seen } = this;
    if (SMALL_INTEGER.test(value)) {
      this.clues.observeInteger(value);
      this.hasDigits = true;
      return true;
    }
    const isSettled = ambiguity.possible.length === 1 && this.closelyRead > TELLING_VALUES;
    const mark = isSettled ? ambiguity.possible[0] : undefined;
    if (mark && PLAIN[mark].test(value)) {
      if (seen[mark].rank < NUMERIC) seen[mark].rank = Math.max(seen[mark].rank, rankOf(value));
      return true;
    }
    if (mark && seen[mark].isGrouped && seen[mark].rank === NUMERIC && GROUPED[mark].test(value)) return true;
    if (NOT_FINITE.test(value)) {
      seen.point.rank = NUMERIC;
      seen.comma.rank = NUMERIC;
      return true;
    }
    if (!this.target && CODE.test(value)) return false;
    this.isPlain &&= PLAIN.point.test(value);
    const fits = ambiguity.narrow(value, line, (format) => this.note(value, format));
    this.closelyRead += 1;
    this.hasDigits ||= fits;
    return fits;
  }

  shareEvidence(): void {
    const [mark] = this.ambiguity.possible;
    if (!this.looksLikeCodes && !this.looksLikeLists(mark!)) this.ambiguity.shareEvidence();
  }

  settle(): ColumnReading | undefined {
    if ((!this.hasDigits && !this.target) || this.looksLikeCodes) return undefined;
    const mark =
      this.markFromClues() ??
      this.ambiguity.onlyFormat((mark, plain) => ({ option: `--decimal=${mark}`, purpose: `for ${plain}` }));
    if (this.looksLikeLists(mark) && !this.convention.proven.has(mark)) {
      if (this.target) throw askAboutStrayComma();
      return { type: 'text', warning: 'is text, since its commas may separate items (--decimal=comma reads numbers)' };
    }
    const goesAsWritten = this.isPlain && mark === 'point' && !this.target;
    return {
      type: TYPES[this.seen[mark].rank]!,
      remarks: this.remarksOn(mark),
      convert: goesAsWritten ? undefined : (value) => this.convert(value, mark),
    };
  }

  private remarksOn(mark: DecimalMark): string[] {
    const { rank, isGrouped } = this.seen[mark];
    const remarks: string[] = [];
    if (rank === NUMERIC && mark === 'comma') remarks.push('decimal commas');
    if (rank === NUMERIC && mark === 'point' && this.ambiguity.doubt) remarks.push('decimal points');
    if (isGrouped) remarks.push('thousands separators');
    if (this.currency) remarks.push(`${this.currency} left out`);
    if (this.isBookkeeping) remarks.push('(1) or 1- as -1');
    return remarks;
  }

  private get looksLikeCodes(): boolean {
    return !this.target && this.convention.delimiter !== undefined && this.clues.suggestCodes;
  }

  private looksLikeLists(mark: DecimalMark): boolean {
    const { fromOption, delimiter } = this.convention;
    // In a column of numbers, the commas are in doubt only if they would make thousands of values such as 2.500.
    const isInDoubt = !this.target || this.seen.comma.isGrouped;
    return isInDoubt && fromOption === undefined && this.clues.suggestLists(mark, delimiter);
  }

  private note(value: string, mark: DecimalMark): string | undefined {
    const number = readNumber(value, mark);
    if (!number || (number.currency && this.currency && number.currency !== this.currency)) return undefined;
    this.clues.observe(value, number);
    const seen = this.seen[mark];
    seen.hasFraction ||= /\.\d*[1-9]/.test(number.plain);
    seen.rank = Math.max(seen.rank, rankOf(number.plain));
    seen.isGrouped ||= number.isGrouped;
    this.currency ||= number.currency;
    this.isBookkeeping ||= number.isBookkeeping;
    return number.plain;
  }

  /** The usual mark of a column in which every mark has three digits after it, if there is one. */
  private markFromClues(): DecimalMark | undefined {
    const { clues, seen } = this;
    const { doubt, formatOfOthers: others } = this.ambiguity;
    if (!doubt) return undefined;
    const { delimiter } = this.convention;
    const isWhole = this.target === 'whole';
    if (isWhole && seen.point.hasFraction !== seen.comma.hasFraction) return seen.point.hasFraction ? 'comma' : 'point';
    if (doubt.value.includes(',')) {
      if (others === 'comma') return others;
      if (POINT_CURRENCY.test(this.currency)) return 'point';
      const hasNoThirdDecimal = isWhole || this.target === 'money';
      // Semicolons between the fields are a sign of decimal commas, which outweighs a point in another column.
      return delimiter !== ';' && (others === 'point' || hasNoThirdDecimal) ? 'point' : undefined;
    }
    if (others !== undefined) return others;
    if (delimiter === ';' || isWhole) return undefined;
    // 12.500 beside 870 is how thousands are written. Decimals would be 12.5 and 870, or 12.500 and 870.000.
    const suggestsThousands = clues.hasBareInteger && (clues.hasTrailingZero || delimiter !== ',');
    return suggestsThousands && !clues.hasUngroupedThousands ? undefined : 'point';
  }

  private convert(value: string, mark: DecimalMark): string {
    if (SMALL_INTEGER.test(value)) return value;
    // The server knows its own currency's symbol, such as `kr`.
    if (this.target === 'money' && /\p{L}/u.test(value) && !readNumber(value, mark)) return value;
    const plain = this.read(value, mark);
    if (this.target === 'money') return plain.replace('.', this.convention.moneyMark ?? '.');
    return this.target === 'whole' ? plain.replace(/\.0+$/, '') : plain;
  }

  private read(value: string, mark: DecimalMark): string {
    if (PLAIN[mark].test(value)) return mark === 'point' ? value : value.replace(',', '.');
    if (GROUPED[mark].test(value))
      return mark === 'point' ? value.replaceAll(',', '') : value.replaceAll('.', '').replace(',', '.');
    const number = readNumber(value, mark);
    if (number && (!number.currency || number.currency === this.currency)) return number.plain;
    if (NOT_FINITE.test(value)) return value;
    if (number) throw new Problem(`${quoted(value)} is not in ${this.currency}, as the values before it are`);
    if (readNumber(value, mark === 'point' ? 'comma' : 'point'))
      throw new Problem(`${quoted(value)} is not a number with a decimal ${mark}, as the column's others are`);
    throw unreadable(value, 'is not a number');
  }
}
