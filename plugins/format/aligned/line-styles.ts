import type { LineWeight, PrintOptions, Writer } from 'tusq';

/** A horizontal line: its character, and those at its ends and where it meets a divider. */
export interface Rule {
  readonly line: string;
  readonly left: string;
  readonly cross: string;
  readonly right: string;
}

/** How a cell's line is related to the next one: it is the last, or a newline or a wrap follows. */
export type Break = 'none' | 'newline' | 'wrap';

export interface LineStyle {
  readonly top: Rule;
  readonly middle: Rule;
  readonly bottom: Rule;
  readonly edge: string;
  /** The divider to the left of a cell, by the break before its line; `blank` is for a cell that has run out. */
  readonly divider: Readonly<Record<Break | 'blank', string>>;
  /** The marks before and after a line of a cell, by the break on that side. */
  readonly before: Readonly<Record<Break, string>>;
  readonly after: Readonly<Record<Break, string>>;
  /** The marks before and after a line of a column's name, where a newline is on that side. */
  readonly nameBefore: string;
  readonly nameAfter: string;
  /** Continuations are marked on the left, so no room is kept for marks on the right. */
  readonly marksOnLeft: boolean;
}

const ASCII_RULE: Rule = { line: '-', left: '+', cross: '+', right: '+' };
const NO_MARKS = { none: ' ', newline: ' ', wrap: ' ' };
const plainDivider = (bar: string): LineStyle['divider'] => ({ none: bar, newline: bar, wrap: bar, blank: bar });

const ASCII: LineStyle = {
  top: ASCII_RULE,
  middle: ASCII_RULE,
  bottom: ASCII_RULE,
  edge: '|',
  divider: plainDivider('|'),
  before: { ...NO_MARKS, wrap: '.' },
  after: { none: ' ', newline: '+', wrap: '.' },
  nameBefore: ' ',
  nameAfter: '+',
  marksOnLeft: false,
};

const OLD_ASCII: LineStyle = {
  ...ASCII,
  divider: { none: '|', newline: ':', wrap: ';', blank: ' ' },
  before: NO_MARKS,
  after: NO_MARKS,
  nameBefore: '+',
  nameAfter: ' ',
  marksOnLeft: true,
};

/**
 * The left end, crossing and right end of each rule. Each has four characters, for a horizontal and a vertical line
 * that are single-single, single-double, double-single and double-double.
 */
const JUNCTIONS = {
  top: ['┌╓╒╔', '┬╥╤╦', '┐╖╕╗'],
  middle: ['├╟╞╠', '┼╫╪╬', '┤╢╡╣'],
  bottom: ['└╙╘╚', '┴╨╧╩', '┘╜╛╝'],
} as const;

function unicodeStyle({ unicodeBorder, unicodeColumn, unicodeHeader }: PrintOptions): LineStyle {
  const index = (weight: LineWeight): number => (weight === 'double' ? 1 : 0);
  const rule = (place: keyof typeof JUNCTIONS, weight: LineWeight): Rule => {
    const [left, cross, right] = JUNCTIONS[place];
    const meeting = (vertical: LineWeight): number => 2 * index(weight) + index(vertical);
    return {
      line: '─═'[index(weight)]!,
      left: left[meeting(unicodeBorder)]!,
      cross: cross[meeting(unicodeColumn)]!,
      right: right[meeting(unicodeBorder)]!,
    };
  };
  return {
    top: rule('top', unicodeBorder),
    middle: rule('middle', unicodeHeader),
    bottom: rule('bottom', unicodeBorder),
    edge: '│║'[index(unicodeBorder)]!,
    divider: plainDivider('│║'[index(unicodeColumn)]!),
    before: { ...NO_MARKS, wrap: '…' },
    after: { none: ' ', newline: '↵', wrap: '…' },
    nameBefore: ' ',
    nameAfter: '↵',
    marksOnLeft: false,
  };
}

export function lineStyleOf(options: PrintOptions): LineStyle {
  if (options.lineStyle === 'unicode') return unicodeStyle(options);
  return options.lineStyle === 'ascii' ? ASCII : OLD_ASCII;
}

/** What a rule has before its first column. */
export function ruleStart({ line, left }: Rule, border: number): string {
  if (border === 0) return '';
  return border === 1 ? line : left + line;
}

/** Draws in pieces, since a column may be wider than a string can be long. */
export function drawLine(out: Writer, line: string, length: number): void {
  const PIECE = 4096;
  if (line.charCodeAt(0) < 0x80) return out.repeat(line.charCodeAt(0), length);
  for (let left = length; left > 0; left -= PIECE) out.write(line.repeat(Math.min(left, PIECE)));
}
