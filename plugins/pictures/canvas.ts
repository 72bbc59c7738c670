import type { Shell } from 'tusq';

const NARROWEST = 30;
const WIDEST = 1000;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
const INKS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 };

export type Ink = keyof typeof INKS;

function isUnicode({ system: { env }, database }: Shell): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  return /utf-?8/i.test(locale) && ['UTF8', 'SQL_ASCII'].includes(database.encoding.name);
}

/** What the query output can show, and the means to fit text to it. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly unicode: boolean;
  readonly colour: boolean;
  private readonly shell: Shell;

  constructor(shell: Shell) {
    const { output, printing } = shell;
    const terminal = output.terminal(output.query);
    this.width = Math.min(WIDEST, Math.max(NARROWEST, printing.options.columns || terminal?.columns || 80));
    this.height = terminal?.rows ?? 24;
    this.unicode = isUnicode(shell);
    this.colour = terminal?.colour ?? false;
    this.shell = shell;
  }

  paint(ink: Ink | undefined, text: string): string {
    return this.colour && ink && text !== '' ? `\x1b[${INKS[ink]}m${text}\x1b[0m` : text;
  }

  widthOf(text: string): number {
    return this.shell.database.encoding.width(text);
  }

  /** Text from the database on one line of at most `width` columns, with no control character left to act. */
  clip(text: string, width = this.width): string {
    const { encoding } = this.shell.database;
    const bytes = encoding.encode(text.slice(0, 8 * WIDEST).replace(/\p{Cc}/gu, ' '));
    const whole = encoding.decode(bytes);
    if (this.widthOf(whole) <= width) return whole;
    const ellipsis = this.unicode ? '…' : '~';
    let end = 0;
    for (let used = 1; (used += encoding.charWidth(bytes, end)) <= width;) end += encoding.charLength(bytes, end);
    return encoding.decode(bytes, 0, end) + ellipsis;
  }

  /** Clips, then pads to exactly `width` columns. */
  fit(text: string, width: number, align: 'left' | 'right' = 'left'): string {
    const clipped = this.clip(text, width);
    const padding = ' '.repeat(Math.max(0, width - this.widthOf(clipped)));
    return align === 'left' ? clipped + padding : padding + clipped;
  }

  /** Anything above zero leaves a mark. */
  bar(length: number): string {
    if (length <= 0) return '';
    if (!this.unicode) return '#'.repeat(Math.max(1, Math.round(length)));
    const eighths = Math.max(1, Math.round(length * 8));
    return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
  }

  /** Bypasses the pager, which may not pass colours on. */
  async show(lines: readonly string[]): Promise<void> {
    const { query } = this.shell.output;
    query.write(`${lines.map((line) => line.trimEnd()).join('\n')}\n\n`);
    await query.drain();
  }
}
