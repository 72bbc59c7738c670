import type { Completion, EditRequest, EditorContext } from 'tusq';
import { Interrupted } from 'tusq/kit';
import { Completions } from './completions.ts';
import { Display } from './display.ts';
import { applyEdit, complete, completeInTurn, insertText, openLine, press } from './editor/editor.ts';
import { openList } from './editor/history-list.ts';
import type { Key } from './editor/keys.ts';
import { continuesName, preview, refill } from './editor/menu.ts';
import { lineStart } from './editor/positions.ts';
import { goToEntry } from './editor/recall.ts';
import { initialState, type EditorState } from './editor/state.ts';
import { takeFailure } from './error-cursor.ts';
import type { History } from './history/history.ts';
import { readPreferences, type Preferences } from './inputrc.ts';
import { Keyboard, MACRO_LIMIT } from './keyboard.ts';
import { DEFAULT_PALETTE, type Palette } from './screen/colours.ts';
import { View } from './screen/view.ts';
import { autoMenu, historyList, readlineExtras } from './switches.ts';

/** The menu opens by itself only after a pause this long, so that steady typing asks the server nothing. */
const AUTO_MENU_DELAY_MILLISECONDS = 80;

type UseCompletion = (state: EditorState, found: Completion) => EditorState;

/** Connects the editor to the keyboard, the screen and the completers. */
export class ScreenEditor {
  private readonly keyboard: Keyboard;
  private readonly completions: Completions;
  private readonly palette: Palette;
  private preferences: Preferences;
  /** The value of READLINE_EXTRAS that the preferences were read under. */
  private hasExtras = false;
  private state: EditorState;
  /** Set while a text is being read. */
  private display: Display | undefined;

  constructor(
    private readonly context: EditorContext,
    private readonly history: History,
  ) {
    const { output, configuration } = context;
    this.keyboard = new Keyboard(context.terminal);
    this.preferences = this.readPreferences();
    this.completions = new Completions(context);
    this.palette = output.terminal(output.stdout)?.colour ? { ...DEFAULT_PALETTE, ...configuration.colours } : {};
    // Without a style, a suggestion would pass for typed text.
    const suggests = Boolean(this.palette.suggestion);
    this.state = initialState({ mode: this.preferences.mode, history: [], suggests });
  }

  /** The text that was entered, or `undefined` for Ctrl-D. Throws `Interrupted` for Ctrl-C. */
  async read(request: EditRequest): Promise<string | undefined> {
    if (this.hasExtras !== readlineExtras.isOn(this.context.variables)) this.preferences = this.readPreferences();
    this.state = this.startingState(this.state, request.draft);

    const { bracketsPaste, modeSign } = this.preferences;
    const modeStrings = modeSign === 'string' ? this.preferences.modeStrings : undefined;
    const view = new View({ ...request, palette: this.palette, modeStrings });
    const heading = request.promptFor(request.startsOf([])[0]!).above;
    const display = new Display(this.context, { view, heading, bracketsPaste, shapesCursor: modeSign === 'cursor' });
    display.open();
    this.display = display;
    let isEntered = false;
    try {
      const text = await this.edit(request, view, display);
      isEntered = true;
      display.keep(text ?? this.state.text, text === undefined ? '' : '\n');
      return text;
    } catch (error) {
      display.keep(this.state.text, error instanceof Interrupted ? '^C' : '');
      throw error;
    } finally {
      this.completions.cancel();
      this.keyboard.release();
      display.close();
      this.display = undefined;
      // A statement must not run among a completer's queries. After Ctrl-C none follows, and the server may be stuck.
      if (isEntered) await this.completions.idle;
    }
  }

  printAbove(print: () => void): void {
    if (this.display) this.display.printAbove(print);
    else print();
  }

  /** Applies keys until the text is entered. It draws only when no key is waiting, so a burst of keys draws once. */
  private async edit(request: EditRequest, view: View, display: Display): Promise<string | undefined> {
    const { keyboard } = this;
    for (;;) {
      const key = keyboard.poll();
      if (!key) {
        display.show(this.state);
        if (await keyboard.wait()) continue;
        return undefined;
      }
      if (key.name === 'cursor-report') {
        display.cursorReported(reportedColumn(key));
        continue;
      }
      this.completions.cancel();
      this.state = press({ ...this.state, shownSuggestion: view.shownSuggestion }, key, this.preferences.keymaps);
      const binding = this.state.request;
      if (typeof binding === 'object') {
        if ('macro' in binding) this.playMacro(binding.macro, display);
        else await this.runPluginAction(binding.pluginAction, display);
      }
      const opensMenu = this.opensMenuUnasked && continuesName(this.state, key);
      switch (opensMenu ? 'preview-menu' : this.state.request) {
        case 'accept':
          // A paste often ends in a newline of its own.
          if (request.isReady(this.state.text)) return this.state.text.replace(/\n$/, '');
          this.state = openLine(this.state);
          break;
        case 'complete':
          await this.onTab(complete, display);
          break;
        case 'menu-complete':
          await this.onTab((state, found) => completeInTurn(state, found, 1), display);
          break;
        case 'menu-complete-backward':
          await this.onTab((state, found) => completeInTurn(state, found, -1), display);
          break;
        case 'list-history':
          if (historyList.isOn(this.context.variables))
            this.state = openList(this.state, this.history.withOtherShells());
          break;
        case 'refill-menu':
          // Not awaited: typing goes on while the server answers.
          void this.fetchCompletion(refill, display);
          break;
        case 'preview-menu':
          void this.previewMenu(display);
          break;
        case 'clear-screen':
          display.clearScreen();
          break;
        case 'suspend':
          this.suspend(display);
          break;
        case 'cancel':
          throw new Interrupted();
        case 'end-of-input':
          // A paste that ends in a newline looks as if it had run. Leaving would drop it without a word.
          if (this.state.text.trim() !== '' && request.isReady(this.state.text)) break;
          return undefined;
      }
    }
  }

  private readPreferences(): Preferences {
    const { system, keyBindings, variables } = this.context;
    this.hasExtras = readlineExtras.isOn(variables);
    return readPreferences(system, { pluginKeys: keyBindings, isBasic: !this.hasExtras });
  }

  /** The state that a prompt starts in, given the one that the last prompt ended in. */
  private startingState(before: EditorState, draft: string | undefined): EditorState {
    const history = this.history.entries;
    const mode = before.mode === 'vi-command' ? 'vi-insert' : before.mode;
    const failure = takeFailure(this.context, history.at(-1));
    const empty = { ...initialState({ ...before, mode, history }, before), failure };
    // An unfinished statement outlives a Ctrl-D that IGNOREEOF ignored.
    if (before.request === 'end-of-input') return insertText(empty, before.text);
    if (draft) return insertText(empty, draft);
    const wantsNextEntry = before.trace?.kind === 'operate-and-get-next';
    return wantsNextEntry ? goToEntry(empty, before.entry + 1) : empty;
  }

  private playMacro(macro: string, display: Display): void {
    if (this.keyboard.playMacro(macro)) return;
    display.printAbove(() =>
      this.context.output.error(`a macro was stopped: it set off more than ${MACRO_LIMIT} others`),
    );
  }

  private get opensMenuUnasked(): boolean {
    return this.preferences.completes && autoMenu.isOn(this.context.variables);
  }

  /** Nobody asked for this menu, so a failure is left for Tab to report. */
  private async previewMenu(display: Display): Promise<void> {
    const found = await this.completions.request(this.state, AUTO_MENU_DELAY_MILLISECONDS).catch(() => undefined);
    if (!found) return;
    this.state = preview(this.state, found);
    display.show(this.state);
  }

  /** Keys that are typed meanwhile wait, and apply to the text that it leaves. */
  private async runPluginAction(name: string, display: Display): Promise<void> {
    const { keyBindings, interruption, report } = this.context;
    const binding = keyBindings.find((each) => each.name === name)!;
    const { text, cursor } = this.state;
    display.show(this.state);
    await this.completions.idle;
    try {
      const edit = await binding.run({ text, cursor, aside: (work) => display.aside(work) });
      this.state = applyEdit(this.state, edit ?? {});
    } catch (error) {
      display.printAbove(() => report(error));
    }
    // Nothing can be sent after Ctrl-C until there is a new prompt.
    if (interruption.requested) throw new Interrupted();
  }

  private async onTab(use: UseCompletion, display: Display): Promise<void> {
    const { keyboard } = this;
    const { text, cursor } = this.state;
    // A terminal that does not bracket a paste sends its indentation as keys.
    const isIndentation = keyboard.hasMore && text.slice(lineStart(text, cursor), cursor).trim() === '';
    if (isIndentation || !this.preferences.completes) {
      this.state = insertText(this.state, '\t');
    } else {
      display.show(this.state);
      const isAnswered = await keyboard.holdUntil(this.fetchCompletion(use, display));
      if (!isAnswered) throw new Interrupted();
    }
  }

  /** Asks for candidates and applies them, unless a key is pressed first. It reports its own errors. */
  private async fetchCompletion(use: UseCompletion, display: Display): Promise<void> {
    try {
      const found = await this.completions.request(this.state);
      if (!found) return;
      this.state = use(this.state, found);
    } catch (error) {
      display.printAbove(() => this.context.report(error));
    }
    display.show(this.state);
  }

  /** The whole job stops, as it would had the terminal seen Ctrl-Z. */
  private suspend(display: Display): void {
    display.keep(this.state.text, '');
    display.close();
    this.context.terminal.suspend();
    display.open();
  }
}

/** The report is `ESC [ row ; column R`, and counts from 1. */
function reportedColumn({ sequence = '' }: Key): number {
  const [, column = ''] = sequence.split(';');
  return parseInt(column, 10) - 1;
}
