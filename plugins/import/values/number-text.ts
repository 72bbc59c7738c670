export type DecimalMark = 'point' | 'comma';

export interface WrittenNumber {
  /** With a decimal point, and without separators or an exponent. */
  readonly plain: string;
  readonly isGrouped: boolean;
  readonly currency: string;
  /** Its sign is a pair of brackets or a minus at the end. */
  readonly isBookkeeping: boolean;
}

/** Thousands may be grouped in threes or, as in India, in twos before the last three. */
const digitsPattern = (group: string, mark: string): RegExp =>
  new RegExp(
    `^(?:(\\d*)|([1-9]\\d{0,2}([${group} \\xa0\\u202f\\u2009'’])(?:\\d{3}\\3)*\\d{3}|[1-9]\\d?(?:${group === ',' ? ',' : '(?!)'}\\d\\d)+,\\d{3}))` +
      `(?:${mark}(\\d+))?(?:[eE]([-+]?\\d{1,3}))?$`,
  );
const DIGITS = { point: digitsPattern(',', '\\.'), comma: digitsPattern('.', ',') };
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
  if (signs.length > 1 || (bracket === '(') !== (closing === ')') || (before && after)) return undefined;

  const [, ungrouped, grouped, , decimals = '', exponent] = digits;
  const written = ungrouped ?? grouped!.replace(/\D/g, '');
  const [whole, fraction] = exponent ? shiftPoint(written, decimals, Number(exponent)) : [written, decimals];
  return {
    plain: `${signs === '' || signs === '+' ? '' : '-'}${whole || '0'}${fraction && '.'}${fraction}`,
    isGrouped: grouped !== undefined,
    currency: before + after,
    isBookkeeping: closing !== '',
  };
}
