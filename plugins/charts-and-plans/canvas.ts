import { stripVTControlCharacters } from 'node:util';
import type { Shell } from 'tusq';
import { platform } from 'tusq/internal';
import { blankControls, padToWidth, truncateEnd, truncateStart } from 'tusq/kit';

const MIN_WIDTH = 30;
const MAX_WIDTH = 1000;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
const ANSI_CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 };

export type Colour = keyof typeof ANSI_CODES;

function isUnicode({ system: { env }, database }: Shell): boolean {
  const locale = platform.terminal.characterLocale(env);
  return /utf-?8/i.test(locale) && ['UTF8', 'SQL_ASCII'].includes(database.encoding.name);
}

/** What the query output can show, and the means to fit text to it. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly unicode: boolean;
  readonly hasColour: boolean;

  constructor(private readonly shell: Shell) {
    const { output, printing } = shell;
    const terminal = output.terminal(output.query);
    const columns = printing.options.columns || terminal?.columns || 80;
    this.width = Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, columns));
    this.height = terminal?.rows ?? 24;
    this.unicode = isUnicode(shell);
    this.hasColour = terminal?.colour ?? false;
  }

  paint(colour: Colour | undefined, text: string): string {
    if (!this.hasColour || !colour || text === '') return text;
    return `\x1b[${ANSI_CODES[colour]}m${text}\x1b[0m`;
  }

  widthOf(text: string): number {
    return this.shell.database.encoding.width(text);
  }

  /** Text from the database on one line of at most `width` columns, without control characters. */
  clip(text: string, width = this.width): string {
    // A value may be huge, and only its start can show.
    const line = blankControls(text.slice(0, 8 * MAX_WIDTH));
    return truncateEnd(line, width, this.shell.database.encoding, this.unicode ? '…' : '~');
  }

  /** Like `clip`, but keeps the end of the text. */
  clipStart(text: string, width: number): string {
    return truncateStart(blankControls(text), width, this.shell.database.encoding, this.unicode ? '…' : '~');
  }

  /** Clips, then pads to exactly `width` columns. */
  fit(text: string, width: number, align: 'left' | 'right' = 'left'): string {
    return padToWidth(this.clip(text, width), width, this.shell.database.encoding, align);
  }

  /** A bar of `length` columns, to an eighth of one where Unicode allows. Any length above zero shows. */
  bar(length: number): string {
    if (length <= 0) return '';
    if (!this.unicode) return '#'.repeat(Math.max(1, Math.round(length)));
    const eighths = Math.max(1, Math.round(length * 8));
    return '█'.repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
  }

  /** What is taller than the screen goes to the pager without its colours, which a pager may not pass on. */
  async show(lines: readonly string[]): Promise<void> {
    const { output, printing, input } = this.shell;
    const { query } = output;
    const text = `${lines.map((line) => line.trimEnd()).join('\n')}\n\n`;
    const mayPage = query === output.stdout && input.onTerminal && printing.options.pager !== 'off';
    if (mayPage && lines.length >= this.height) return output.page(stripVTControlCharacters(text));
    query.write(text);
    await query.drain();
  }
}
