import type { EditorState, Mode } from './editor/state.ts';
import { Renderer } from './screen/renderer.ts';
import type { Size, View } from './screen/view.ts';
import { takeTerminal, type Screen } from './terminal-modes.ts';

const CLEAR_SCREEN = '\x1b[H\x1b[2J';
const REPORT_CURSOR = '\x1b[6n';
/** The user's own shape, a bar and a block. */
const CURSOR_SHAPES: Record<Mode, string> = { emacs: '\x1b[0 q', 'vi-insert': '\x1b[6 q', 'vi-command': '\x1b[2 q' };

export interface DisplayOptions {
  readonly view: View;
  /** The lines of the prompt that stand above the text. */
  readonly heading: string;
  readonly bracketsPaste: boolean;
  /** Whether the shape of the cursor shows the vi mode. */
  readonly shapesCursor: boolean;
}

/** Keeps one text on the terminal while it is being edited. */
export class Display {
  private readonly renderer = new Renderer();
  private size: Size = { columns: 80, rows: 24 };
  private shown: EditorState | undefined;
  private shapedFor: Mode = 'emacs';
  /** Set from a resize until the frame is erased. */
  private isReflowed = false;
  /** What waits to be printed while another has the terminal. */
  private postponed: (() => void)[] | undefined;
  private giveBack: (() => void) | undefined;

  constructor(
    private readonly screen: Screen,
    private readonly options: DisplayOptions,
  ) {}

  open(): void {
    this.giveBack = takeTerminal(this.screen, this.options.bracketsPaste, () => this.shapeCursor('emacs'));
    process.on('SIGWINCH', this.resized).on('SIGCONT', this.continued);
    const knowsSize = this.measure();
    this.start(knowsSize ? this.renderer.begin(this.size.columns) : '');
  }

  show(state: EditorState): void {
    if (state === this.shown) return;
    this.shown = state;
    if (this.options.shapesCursor) this.shapeCursor(state.mode);
    const erased = this.isReflowed ? this.erase() : '';
    this.write(erased + this.renderer.draw(this.options.view.frame(state, this.size), this.size.columns));
  }

  /** Leaves the text in the scrollback, and the cursor after it. */
  keep(text: string, ending: string): void {
    this.screen.output.stdout.write(this.erase() + this.options.view.transcript(text) + ending);
  }

  close(): void {
    process.off('SIGWINCH', this.resized).off('SIGCONT', this.continued);
    this.giveBack?.();
  }

  clearScreen(): void {
    this.start(CLEAR_SCREEN);
  }

  /** Prints above the text. */
  printAbove(print: () => void): void {
    if (this.postponed) {
      this.postponed.push(print);
      return;
    }
    const { shown } = this;
    this.write(this.erase());
    print();
    this.start('');
    if (shown) this.show(shown);
  }

  /** Takes the text off the screen and gives the terminal back while `work` runs. */
  async aside<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    this.write(this.erase());
    this.close();
    const postponed: (() => void)[] = [];
    this.postponed = postponed;
    try {
      return await work();
    } finally {
      this.postponed = undefined;
      for (const print of postponed) print();
      this.open();
    }
  }

  /** Takes the answer to `REPORT_CURSOR`, which tells whether the terminal rewrapped the cursor's row on a resize. */
  cursorReported(column: number): void {
    if (!this.isReflowed) return;
    const columnIfRewrapped = this.renderer.cursor.column % this.size.columns;
    const erased = this.erase(column === columnIfRewrapped);
    this.redraw(erased);
  }

  private readonly resized = (): void => {
    this.measure();
    this.isReflowed = true;
    if (this.renderer.cursor.column < this.size.columns) this.redraw('');
    else this.write(REPORT_CURSOR);
  };

  /** Another program may have used the terminal while we were stopped, so set its modes and draw again. */
  private readonly continued = (): void => {
    const { shown } = this;
    this.close();
    this.open();
    if (shown) this.show(shown);
  };

  private shapeCursor(mode: Mode): void {
    if (mode !== this.shapedFor) this.screen.output.stdout.write(CURSOR_SHAPES[mode]);
    this.shapedFor = mode;
  }

  private redraw(before: string): void {
    const { shown } = this;
    this.shown = undefined;
    this.screen.output.stdout.write(before);
    if (shown) this.show(shown);
  }

  private start(before: string): void {
    this.renderer.forget();
    this.shown = undefined;
    this.screen.output.stdout.write(before + this.options.heading);
  }

  private erase(wrappedCursorRow = true): string {
    const { isReflowed } = this;
    this.isReflowed = false;
    return isReflowed ? this.renderer.eraseReflowed(this.size.columns, wrappedCursorRow) : this.renderer.erase();
  }

  /** Updates `size`. Returns false if the terminal reports none. */
  private measure(): boolean {
    const { columns, rows } = this.screen.terminal.size();
    this.size = { columns: columns || 80, rows: rows || 24 };
    return columns > 0;
  }

  private write(text: string): void {
    this.screen.output.stdout.write(text);
    this.screen.terminal.flush();
  }
}
