export type DecimalMark = 'point' | 'comma';

export interface WrittenNumber {
  /** With a decimal point, and without separators or an exponent. */
  readonly plain: string;
  readonly isGrouped: boolean;
  readonly currency: string;
  /** Its sign is a pair of brackets or a minus at the end. */
  readonly isBookkeeping: boolean;
}

/** Besides the comma or the point, spaces of several kinds and apostrophes separate thousands. */
const OTHER_SEPARATORS = String.raw` \xa0\u202f\u2009'’`;

/** Its groups are the whole part without separators, that part with them, the separator, the decimals and the exponent. */
function digitsPattern(separator: ',' | '.', mark: string): RegExp {
  const inThrees = String.raw`[1-9]\d{0,2}([${separator}${OTHER_SEPARATORS}])(?:\d{3}\3)*\d{3}`;
  // In India, commas group the digits in twos before the last three.
  const inTwos = String.raw`[1-9]\d?(?:,\d\d)+,\d{3}`;
  const grouped = separator === ',' ? `${inThrees}|${inTwos}` : inThrees;
  const decimals = String.raw`(?:${mark}(\d+))?`;
  const exponent = String.raw`(?:[eE]([-+]?\d{1,3}))?`;
  return new RegExp(String.raw`^(?:(\d*)|(${grouped}))${decimals}${exponent}$`);
}
const DIGITS = { point: digitsPattern(',', '\\.'), comma: digitsPattern('.', ',') };
/** Its groups are a bracket, a sign, a currency, a sign, the digits, a currency, and a bracket or a minus. */
const AFFIXES = /^(\(?)([-+−]?)([$€£¥₹]?)\s?([-−]?)([\d.,](?:.*\d)?)\s?([$€£¥₹]?)([-)]?)$/;
const LONGEST_NUMBER = 1000;
/** What only the server reads, and in one way. */
export const NOT_FINITE = /^[-+]?(?:nan|inf|infinity)$/i;

function shiftPoint(whole: string, fraction: string, exponent: number): [whole: string, fraction: string] {
  const point = whole.length + exponent;
  const digits = ('0'.repeat(Math.max(0, -point)) + whole + fraction).padEnd(point, '0');
  return [digits.slice(0, Math.max(0, point)).replace(/^0+/, ''), digits.slice(Math.max(0, point))];
}

/** Reads a number as people and spreadsheets write it. No digit passes through a float. */
export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const affixes = text.length > LONGEST_NUMBER ? null : AFFIXES.exec(text);
  const digits = affixes && DIGITS[mark].exec(affixes[5]!);
  if (!digits) return undefined;
  const [, bracket = '', sign = '', before = '', lateSign = '', , after = '', closing = ''] = affixes;
  const signs = sign + lateSign + closing;
  const hasLoneBracket = (bracket === '(') !== (closing === ')');
  const hasTwoCurrencies = before !== '' && after !== '';
  if (signs.length > 1 || hasLoneBracket || hasTwoCurrencies) return undefined;

  const [, ungrouped, grouped, , decimals = '', exponent] = digits;
  const written = ungrouped ?? grouped!.replace(/\D/g, '');
  const [whole, fraction] = exponent ? shiftPoint(written, decimals, Number(exponent)) : [written, decimals];
  const minus = signs === '' || signs === '+' ? '' : '-';
  const point = fraction === '' ? '' : '.';
  return {
    plain: `${minus}${whole || '0'}${point}${fraction}`,
    isGrouped: grouped !== undefined,
    currency: before + after,
    isBookkeeping: closing !== '',
  };
}
