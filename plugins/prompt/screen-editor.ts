import type { Completion, EditRequest, EditorContext } from 'tusq';
import { Interrupted } from 'tusq/kit';
import { AUTO_MENU_DELAY_MILLISECONDS, autoMenu } from './auto-menu.ts';
import { Completions } from './completions.ts';
import { Display } from './display.ts';
import { applyEdit, complete, insertText, openLine, press } from './editor/editor.ts';
import type { Key } from './editor/keys.ts';
import { continuesName, preview, refill } from './editor/menu.ts';
import { lineStart } from './editor/positions.ts';
import { initialState, type EditorState } from './editor/state.ts';
import { readPreferences, type Preferences } from './inputrc.ts';
import { Keyboard } from './keyboard.ts';
import { DEFAULT_PALETTE, type Palette } from './screen/colours.ts';
import { View } from './screen/view.ts';

/** Connects the editor to the keyboard, the screen and the completers. */
export class ScreenEditor {
  private readonly context: EditorContext;
  private readonly preferences: Preferences;
  private readonly completions: Completions;
  private readonly palette: Palette;
  private state: EditorState;
  /** Set while a text is being read. */
  private display: Display | undefined;

  constructor(context: EditorContext) {
    const { system, output, configuration } = context;
    this.context = context;
    this.preferences = readPreferences(system, context.keyBindings);
    this.completions = new Completions(context);
    this.palette = output.terminal(output.stdout)?.colour ? { ...DEFAULT_PALETTE, ...configuration.colours } : {};
    // Without a style, a suggestion would pass for typed text.
    const suggests = Boolean(this.palette.suggestion);
    this.state = initialState({ mode: this.preferences.mode, history: [], suggests });
  }

  /** The text that was entered, or `undefined` for Ctrl-D. Throws `Interrupted` for Ctrl-C. */
  async read(request: EditRequest, history: readonly string[]): Promise<string | undefined> {
    const before = this.state;
    const mode = before.mode === 'vi-command' ? 'vi-insert' : before.mode;
    this.state = initialState({ ...before, mode, history }, before);
    // An unfinished statement outlives a Ctrl-D that IGNOREEOF ignored.
    if (before.request === 'end-of-input') this.state = insertText(this.state, before.text);
    else if (request.draft) this.state = insertText(this.state, request.draft);

    const view = new View({ ...request, palette: this.palette });
    const heading = request.promptFor(request.startsOf([])[0]!).above;
    const display = new Display(this.context, { ...this.preferences, view, heading });
    const keyboard = new Keyboard(this.context.terminal);
    display.open();
    this.display = display;
    let isEntered = false;
    try {
      const text = await this.edit(request, keyboard, display);
      isEntered = true;
      display.keep(text ?? this.state.text, text === undefined ? '' : '\n');
      return text;
    } catch (error) {
      display.keep(this.state.text, error instanceof Interrupted ? '^C' : '');
      throw error;
    } finally {
      this.completions.cancel();
      keyboard.release();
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
  private async edit(request: EditRequest, keyboard: Keyboard, display: Display): Promise<string | undefined> {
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
      this.state = press(this.state, key, this.preferences.keymaps);
      if (typeof this.state.request === 'object') await this.runPluginAction(this.state.request.pluginAction, display);
      const opensMenu = this.opensMenuUnasked && continuesName(this.state, key);
      switch (opensMenu ? 'preview-menu' : this.state.request) {
        case 'accept':
          // A paste often ends in a newline of its own.
          if (request.isReady(this.state.text)) return this.state.text.replace(/\n$/, '');
          this.state = openLine(this.state);
          break;
        case 'complete':
          await this.onTab(keyboard, display);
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

  private async onTab(keyboard: Keyboard, display: Display): Promise<void> {
    const { text, cursor } = this.state;
    // A terminal that does not bracket a paste sends its indentation as keys.
    const isIndentation = keyboard.hasMore && text.slice(lineStart(text, cursor), cursor).trim() === '';
    if (isIndentation || !this.preferences.completes) {
      this.state = insertText(this.state, '\t');
    } else {
      display.show(this.state);
      const isAnswered = await keyboard.holdUntil(this.fetchCompletion(complete, display));
      if (!isAnswered) throw new Interrupted();
    }
  }

  /** Asks for candidates and applies them, unless a key is pressed first. It reports its own errors. */
  private async fetchCompletion(
    use: (state: EditorState, found: Completion) => EditorState,
    display: Display,
  ): Promise<void> {
    try {
      const found = await this.completions.request(this.state);
      if (!found) return;
      this.state = use(this.state, found);
    } catch (error) {
      display.printAbove(() => this.context.report(error));
    }
    display.show(this.state);
  }

  /** The whole job stops, as it would had the terminal seen Ctrl-Z. `kill` returns when the job is continued. */
  private suspend(display: Display): void {
    display.keep(this.state.text, '');
    display.close();
    process.kill(0, 'SIGTSTP');
    display.open();
  }
}

/** The report is `ESC [ row ; column R`, and counts from 1. */
function reportedColumn({ sequence = '' }: Key): number {
  const [, column = ''] = sequence.split(';');
  return parseInt(column, 10) - 1;
}
