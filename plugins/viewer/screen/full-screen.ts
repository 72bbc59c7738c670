import type { EditorTerminal, Writer } from 'tusq';
import type { Charset } from './charset.ts';
import { painted, type Line, type Size } from './text.ts';

/** Switches to the alternate screen, hides the cursor, stops wrapping, and has pastes marked. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const FATAL_SIGNALS = ['SIGHUP', 'SIGTERM', 'SIGQUIT'] as const;

export interface ScreenContext {
  readonly terminal: EditorTerminal;
  readonly out: Writer;
  readonly charset: Charset;
  /** Called when the screen must be drawn anew. */
  readonly onLost: () => void;
}

/** The whole terminal, which it gives back as it was, however the process ends. */
export class FullScreen {
  size: Size = { columns: 80, rows: 24 };
  /** What each row of the terminal holds, so that only changes are sent. */
  private drawn: string[] = [];
  private leaveRawMode: (() => void) | undefined;

  constructor(private readonly context: ScreenContext) {}

  open(): void {
    process.on('exit', this.close).on('SIGWINCH', this.refresh).on('SIGCONT', this.reopen);
    for (const signal of FATAL_SIGNALS) process.prependListener(signal, this.die);
    this.leaveRawMode = this.context.terminal.enterRawMode();
    this.write(ENTER);
    this.refresh();
  }

  readonly close = (): void => {
    if (!this.leaveRawMode) return;
    this.write(LEAVE);
    this.leaveRawMode();
    this.leaveRawMode = undefined;
    process.off('exit', this.close).off('SIGWINCH', this.refresh).off('SIGCONT', this.reopen);
    for (const signal of FATAL_SIGNALS) process.off(signal, this.die);
  };

  /** Measures the terminal, and has all of it drawn again. */
  readonly refresh = (): void => {
    const { columns, rows } = this.context.terminal.size();
    this.size = { columns: columns || 80, rows: rows || 24 };
    this.drawn = [];
    this.context.onLost();
  };

  /** The whole job stops, as it would had the terminal seen Ctrl-Z. */
  suspend(): void {
    this.close();
    this.context.terminal.suspend();
    this.open();
  }

  draw(lines: readonly Line[]): void {
    const rows = lines.map(painted);
    const changes = rows.map((text, row) => (text === this.drawn[row] ? '' : `\x1b[${row + 1}H\x1b[K${text}`));
    this.drawn = rows;
    this.write(changes.join(''));
  }

  write(text: string): void {
    const { out, charset, terminal } = this.context;
    out.write(charset.encode(text));
    terminal.flush();
  }

  /** Another program may have used the terminal while this one was stopped. */
  private readonly reopen = (): void => {
    this.close();
    this.open();
  };

  private readonly die = (signal: NodeJS.Signals): void => {
    this.close();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
}
