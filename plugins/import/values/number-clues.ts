import type { DecimalMark, WrittenNumber } from './number-text.ts';

const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)$/;
/** Unlike `1e6`, this is not how people or programs write a power of ten. */
const BARE_EXPONENT = /^(?:\d+E|\d{2,}e)\d+$/;
const PAIR = /^\(?-?(\d+),(\d+)\)?$/;
/** Fewer values than this have as many decimals by chance. */
const FEWEST_ALIKE = 3;

/** What the spelling of a column's values says, besides their being readable as numbers. */
export class NumberClues {
  /** Some value has neither a mark nor a separator, and is not zero. */
  hasBareInteger = false;
  /** Some value has four digits in a row, so the column does not group its thousands. */
  hasUngroupedThousands = false;
  /** Some value has a mark and ends in zero, as those do that have a fixed number of decimals. */
  hasTrailingZero = false;
  /** Some value has neither brackets nor the form of an address. */
  private hasOrdinaryValue = false;
  private hasBareExponent = false;
  private hasFraction = false;
  private pairs = 0;
  private readonly pairDecimals = new Set<number>();
  private hasCertainComma = false;

  observeInteger(value: string): void {
    this.hasOrdinaryValue = true;
    this.hasBareInteger ||= value !== '0';
    this.hasUngroupedThousands ||= value.length > (value.startsWith('-') ? 4 : 3);
  }

  observe(value: string, number: WrittenNumber): void {
    this.hasOrdinaryValue ||= !IP_ADDRESS.test(value) && (!number.isBookkeeping || number.currency !== '');
    this.hasTrailingZero ||= /[.,]\d*0$/.test(value);
    if (BARE_EXPONENT.test(value)) this.hasBareExponent = true;
    else this.hasFraction ||= /[.,]|e[-+]/i.test(value);

    const decimals = PAIR.exec(value)?.[2];
    if (decimals === undefined) this.hasCertainComma ||= value.includes(',');
    else {
      this.pairs += 1;
      this.pairDecimals.add(decimals.length);
      // No item of a list starts with a zero.
      this.hasCertainComma ||= /^0\d/.test(decimals);
    }
  }

  /** Whether the values are as likely addresses (`10.100.200.100`), points (`(3,4)`) or codes (`51E20`). */
  get suggestCodes(): boolean {
    return !this.hasOrdinaryValue || (this.hasBareExponent && !this.hasFraction);
  }

  /** Whether values such as `3,4` are as likely lists. */
  suggestLists(mark: DecimalMark, delimiter: string | undefined): boolean {
    if (mark !== 'comma' || this.pairs === 0 || this.hasCertainComma || delimiter === ';') return false;
    const isUneven = this.pairDecimals.size > 1 || this.hasBareInteger;
    // A program writes all its numbers with as many decimals, or else drops the zeros at their ends.
    if (isUneven && this.hasTrailingZero) return true;
    // Those who write decimal commas seldom put commas between fields too.
    return delimiter === ',' && (isUneven || this.pairs < FEWEST_ALIKE || this.pairDecimals.has(1));
  }
}
