import { countOf } from 'tusq/kit';
import { copySequence, isTooLarge, rowText, tableText, TOO_LARGE } from './clipboard.ts';
import { helpView, type Action } from './keys.ts';
import { patternFor, reachRow } from './search.ts';
import { Grid } from './views/grid.ts';
import type { Pages } from './views/pages.ts';
import { recordsView } from './views/records.ts';
import type { Content, Direction, Task, View } from './views/view.ts';

export interface ControlsContext {
  readonly content: Content;
  /** Whether rows are listed as under `\x`. */
  readonly isExpanded: boolean;
  readonly typeNames: () => readonly string[];
  /** Sends an escape sequence to the terminal. */
  readonly send: (sequence: string) => void;
}

/** The actions that need the keyboard or the terminal itself are not among them. */
export type ViewAction = Exclude<Action, 'search' | 'redraw' | 'suspend'>;

/** What the viewer shows, and what each action does to that. It knows nothing of the terminal. */
export class Controls {
  /** To show in the status line until the next key. */
  message: string | undefined;
  pattern: RegExp | undefined;
  hasQuit = false;
  private readonly base: Grid | Pages;
  /** The whole row that Enter opened, and the help, which lie over the base in this order. */
  private record: Pages | undefined;
  private help: Pages | undefined;

  constructor(private readonly context: ControlsContext) {
    const { content, typeNames, isExpanded } = context;
    this.base = isExpanded ? recordsView(content, typeNames, true) : new Grid(content);
  }

  get view(): View {
    return this.help ?? this.record ?? this.base;
  }

  /** Whether `q` leaves the viewer, rather than going back. */
  get isAtBase(): boolean {
    return this.view === this.base;
  }

  /** Lays the rows out again, after the names of types have come. */
  refreshRecords(): void {
    this.record?.forget();
    if (!(this.base instanceof Grid)) this.base.forget();
  }

  /** `count` is the number that was typed before the key, if any. */
  *perform(action: ViewAction, count: number | undefined): Task<void> {
    const { view } = this;
    const times = count ?? 1;
    switch (action) {
      case 'down':
        return view.move(times);
      case 'up':
        return view.move(-times);
      case 'right':
        return view.sideways(times);
      case 'left':
        return view.sideways(-times);
      case 'pageDown':
        return view.page(times);
      case 'pageUp':
        return view.page(-times);
      case 'halfDown':
        return view.page(times / 2);
      case 'halfUp':
        return view.page(-times / 2);
      case 'first':
        return yield* count ? this.goToRow(count - 1) : this.goToEnd(-1);
      case 'last':
        return yield* count ? this.goToRow(count - 1) : this.goToEnd(1);
      case 'firstColumn':
        return view.sideways(-Infinity);
      case 'lastColumn':
        return view.sideways(Infinity);
      case 'pin':
        return this.togglePin();
      case 'openRow':
        return this.openRow();
      case 'nextMatch':
        return yield* this.findMatch(1, false);
      case 'previousMatch':
        return yield* this.findMatch(-1, false);
      case 'copyCell':
        return this.copyCell();
      case 'copyRow':
        return this.copyRow();
      case 'copyAll':
        return yield* this.copyAll();
      case 'help':
        this.help = this.help ? undefined : helpView();
        return;
      case 'back':
        return this.goBack();
      case 'quit':
        this.hasQuit = this.isAtBase;
        return this.goBack();
    }
  }

  /** An empty text repeats the last search. */
  *search(text: string): Task<void> {
    if (text !== '') this.pattern = patternFor(text);
    yield* this.findMatch(1, text !== '');
  }

  private *findMatch(direction: Direction, includesHere: boolean): Task<void> {
    if (!this.pattern) {
      this.message = 'Press / to search.';
      return;
    }
    const isFound = yield* this.view.find(this.pattern, direction, includesHere);
    if (!isFound) this.message = direction > 0 ? 'No match below. N looks above.' : 'No match above. n looks below.';
  }

  private *goToRow(row: number): Task<void> {
    yield* reachRow(this.context.content, row);
    this.view.goTo(row);
  }

  private *goToEnd(direction: Direction): Task<void> {
    if (direction > 0 && this.isAtBase) yield* reachRow(this.context.content, Infinity);
    this.view.move(direction * Infinity);
  }

  private togglePin(): void {
    if (!(this.view instanceof Grid)) return;
    this.message = this.view.togglePin() ? 'The first column stays in view.' : 'The first column scrolls.';
  }

  private get isOnRow(): boolean {
    return !this.help && this.view.row < this.context.content.table.count;
  }

  private openRow(): void {
    const { content, typeNames } = this.context;
    if (!this.isAtBase) return this.goBack();
    // Where rows are whole already, Enter scrolls, as in `less`.
    if (!(this.base instanceof Grid) || !this.isOnRow) return this.base.move(1);
    this.record = recordsView(content, typeNames, false);
    this.record.goTo(this.base.row);
  }

  private goBack(): void {
    if (this.help) {
      this.help = undefined;
    } else if (this.record) {
      this.base.goTo(this.record.row);
      this.record = undefined;
    } else {
      this.pattern = undefined;
    }
  }

  private copyCell(): void {
    const { content } = this.context;
    if (!this.isOnRow || content.names.length === 0) return;
    const column = this.base instanceof Grid ? this.base.column : 0;
    const value = content.value(this.view.row, column);
    if (value === null) this.message = 'The cell is NULL, so nothing was copied.';
    else this.copy(value, `the value of ${content.names[column]}`);
  }

  private copyRow(): void {
    if (this.isOnRow) this.copy(rowText(this.context.content, this.view.row), 'the row');
  }

  private *copyAll(): Task<void> {
    const { content } = this.context;
    const { table } = content;
    // Each row takes a byte at least, so there is no need to wait for more rows than could be copied.
    while (!isTooLarge(table.count) && (yield* reachRow(content, table.count)));
    if (table.state === 'incomplete') this.message = `Nothing was copied, because ${table.problem}.`;
    else this.copy(tableText(content), `the header and ${countOf(table.count, 'row')}`);
  }

  private copy(text: string, description: string): void {
    const sequence = copySequence(text);
    if (sequence) this.context.send(sequence);
    this.message = sequence ? `Sent ${description} to the clipboard.` : TOO_LARGE;
  }
}
