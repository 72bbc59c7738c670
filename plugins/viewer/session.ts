import type { EditorTerminal, Shell } from 'tusq';
import { Controls } from './controls.ts';
import { ACTION_BY_KEY } from './keys.ts';
import type { Charset } from './screen/charset.ts';
import { FullScreen } from './screen/full-screen.ts';
import type { Key, Keyboard } from './screen/keyboard.ts';
import { StrayTyping } from './screen/stray-typing.ts';
import { cut, painted, spaces, visible, widthOf, type Line } from './screen/text.ts';
import { highlight } from './search.ts';
import { knownTypeNames, lookUpTypeNames } from './type-names.ts';
import type { Content, Task } from './views/view.ts';

/** Under FETCH_COUNT, rows are fetched until this many follow the cursor. */
const ROWS_AHEAD = 10_000;
/** How often long work looks at the keyboard, and rows that arrive are drawn. */
const TICK_MILLISECONDS = 10;
const ARRIVAL_MILLISECONDS = 100;
/** A count has at most this many digits. */
const COUNT_DIGITS = 10;
const LONGEST_SEARCH = 1000;

export interface SessionContext {
  readonly shell: Pick<Shell, 'output' | 'database'>;
  readonly terminal: EditorTerminal;
  readonly keyboard: Keyboard;
  /** The terminal's character set. */
  readonly charset: Charset;
  readonly content: Content;
  readonly isExpanded: boolean;
}

/** Connects the controls to the keyboard and the screen, for as long as the viewer is open. */
export class Session {
  private readonly screen: FullScreen;
  private readonly controls: Controls;
  private readonly strayTyping = new StrayTyping();
  /** The number that is being typed before a key. */
  private digits = '';
  /** The text that is being typed after `/`. */
  private searchText: string | undefined;
  private names: readonly string[] | undefined;
  private arrivalTimer: NodeJS.Timeout | undefined;
  private isOpen = false;

  constructor(private readonly context: SessionContext) {
    const { shell, terminal, charset, content, isExpanded } = context;
    this.screen = new FullScreen({ terminal, charset, out: shell.output.stdout, onLost: () => this.draw() });
    this.controls = new Controls({
      content,
      isExpanded,
      typeNames: () => this.typeNames(),
      send: (sequence) => this.screen.write(sequence),
    });
  }

  async run(): Promise<void> {
    const { keyboard, content } = this.context;
    content.table.on('change', this.drawSoon);
    this.isOpen = true;
    try {
      this.screen.open();
      while (!this.controls.hasQuit) {
        const key = await keyboard.next();
        if (!key) return;
        this.controls.message = undefined;
        await (this.searchText === undefined ? this.press(key) : this.editSearch(key, this.searchText));
        // The views go by what was last laid out, so that is done for each key. A burst of keys is drawn once.
        if (keyboard.hasMore) this.windowLines(true);
        else this.draw();
      }
    } finally {
      this.isOpen = false;
      clearTimeout(this.arrivalTimer);
      content.table.off('change', this.drawSoon);
      this.screen.close();
      this.leaveInScrollback();
    }
  }

  private async press({ name, bytes }: Key): Promise<void> {
    const { controls, screen } = this;
    const action = ACTION_BY_KEY.get(name);
    const isDigit = /^\d$/.test(name);
    const isStray = bytes !== undefined && !action && !isDigit;
    const count = Number(this.digits) || undefined;
    const { digits } = this;
    this.digits = '';

    if (name === 'paste' || this.strayTyping.includes({ name, isStray }, this.context.keyboard.lastReadAt)) {
      controls.message = 'Text is ignored here. Press q to return to the prompt.';
    } else if (isDigit) this.digits = (digits + name).slice(0, COUNT_DIGITS);
    else if (action === 'search') this.searchText = '';
    else if (action === 'redraw') screen.refresh();
    else if (action === 'suspend') screen.suspend();
    else if (action) await this.work(controls.perform(action, count));
  }

  private async editSearch({ name, bytes }: Key, text: string): Promise<void> {
    if (bytes) {
      this.searchText = (text + this.context.charset.decode(bytes)).slice(0, LONGEST_SEARCH);
    } else if (name === 'C-u') {
      this.searchText = '';
    } else if (name === 'backspace' && text !== '') {
      this.searchText = text.replace(/.$/su, '');
    } else if (name === 'backspace' || name === 'escape' || name === 'C-g') {
      this.searchText = undefined;
    } else if (name === 'enter') {
      this.searchText = undefined;
      await this.work(this.controls.search(text));
    }
  }

  /** Runs a task to its end, or until Escape is pressed. Other keys wait for it. */
  private async work(task: Task<void>): Promise<void> {
    const { controls } = this;
    const { keyboard, content } = this.context;
    const working = 'Working. Escape stops.';
    let tickEnd = performance.now() + TICK_MILLISECONDS;
    while (!task.next().done) {
      const isWaitingForRows = content.table.state === 'growing' && content.table.wanted > content.table.count;
      if (!isWaitingForRows && performance.now() < tickEnd) continue;
      controls.message = working;
      this.drawSoon();
      if (await keyboard.hasEscape()) break;
      tickEnd = performance.now() + TICK_MILLISECONDS;
    }
    if (controls.message === working) controls.message = undefined;
  }

  /** The names that are known at once. Those that the server has to tell are drawn when they come. */
  private typeNames(): readonly string[] {
    if (this.names) return this.names;
    const { shell, content } = this.context;
    this.names = knownTypeNames(content.table.columns);
    void lookUpTypeNames(shell, content.table).then((names) => {
      this.names = names.map((name) => content.converted(name));
      this.controls.refreshRecords();
      this.draw();
    });
    return this.names;
  }

  private readonly drawSoon = (): void => {
    this.arrivalTimer ??= setTimeout(() => {
      this.arrivalTimer = undefined;
      this.draw();
    }, ARRIVAL_MILLISECONDS);
  };

  private windowLines(showsCursor: boolean): Line[] {
    const { columns, rows } = this.screen.size;
    return this.controls.view.lines({ columns, rows: Math.max(1, rows - 1) }, showsCursor);
  }

  private draw(): void {
    const { screen, controls } = this;
    const { table, palette } = this.context.content;
    if (!this.isOpen || controls.hasQuit) return;
    const { pattern } = controls;
    const lines = this.windowLines(true).map((line) => (pattern ? highlight(line, pattern, palette.match) : line));
    while (lines.length < screen.size.rows - 1) lines.push([]);
    screen.draw([...lines, this.statusLine()]);
    table.want(controls.view.row + ROWS_AHEAD);
  }

  private statusLine(): Line {
    const { controls, searchText } = this;
    const { marks, palette } = this.context.content;
    const { columns } = this.screen.size;
    if (searchText !== undefined) {
      return [
        { text: cut(`/${visible(searchText)}`, columns - 1, marks.cut) },
        { text: ' ', style: palette.selection },
      ];
    }
    const state = cut(` ${visible(controls.message ?? (this.digits || this.position))}`, columns, marks.cut);
    const hint = `? keys   q ${controls.isAtBase ? 'quit' : 'back'} `;
    const room = columns - widthOf(state);
    const rest = room > hint.length ? hint.padStart(room) : spaces(room);
    return [{ text: state + rest, style: palette.selection }];
  }

  private get position(): string {
    const { table } = this.context.content;
    const { position } = this.controls.view;
    return table.state === 'incomplete' ? `${position}; the rest is missing, because ${table.problem}` : position;
  }

  private leaveInScrollback(): void {
    const lines = this.windowLines(false).map(painted);
    this.screen.write(`${lines.join('\n')}\n(${visible(this.position)})\n\n`);
  }
}
