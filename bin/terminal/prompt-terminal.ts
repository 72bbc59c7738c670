import type { EditorTerminal, LineEditor } from '../../core/api/index.ts';
import { fail, Interrupted } from '../../core/errors.ts';
import type { Prompter } from '../../core/repl/input.ts';
import type { LineSource } from '../../core/repl/line-source.ts';
import { platform } from '../../platform/index.ts';
import type { Needs } from '../system/parts.ts';
import { asTyped, enterRawMode, terminalSize } from '../system/terminal.ts';
import { confirm } from './confirmation.ts';
import { complete, keyBindings } from './line-editor.ts';
import { ask } from './question.ts';
import { echoesInput } from './terminal-modes.ts';
import { TerminalSource, type TerminalSourceContext } from './terminal-source.ts';

/** Runs prompts and asks questions on the terminal. It owns the line editor, if a plugin supplies one. */
export class PromptTerminal implements Prompter {
  /** There is none under -n, where nothing but plain text may reach the terminal. */
  editor: LineEditor | undefined;

  constructor(private readonly context: TerminalSourceContext & Needs<'hooks'>) {}

  history(): readonly string[] | undefined {
    return this.editor?.history;
  }

  /** Keeps the line editor and its history open while `work` runs. */
  async withEditor(work: () => Promise<number>): Promise<number> {
    // If the editor fails to open, the prompt works as it does under -n.
    this.editor = await this.openEditor().catch((error: unknown) => void this.context.output.report(error));
    return work().finally(() => this.editor?.close());
  }

  async prompt(name: string | undefined, run: (source: LineSource) => Promise<number>): Promise<number> {
    const source = new TerminalSource(this.context, name, this.editor);
    // Only the shell's own prompt has no name.
    if (name === undefined) await source.greet();
    const stopListening = this.context.interruption.listen(() => {
      // A lost connection interrupts too. Its lines are not dropped, but set aside at the next prompt.
      if (!source.isStale()) source.dropPending();
    });
    return run(source).finally(stopListening);
  }

  ask(question: string, { secret = false } = {}): Promise<string | undefined> {
    return ask(this.context, question, secret);
  }

  confirm(question: string, { endMeansYes = false } = {}): Promise<boolean> {
    return confirm(this.context, question, endMeansYes);
  }

  async withTerminal(work: (terminal: EditorTerminal) => Promise<void>): Promise<void> {
    const { output, stdin, interruption } = this.context;
    if (!output.onTerminal) fail('standard input and output must both be a terminal');
    output.flush();
    stdin.waitingForPerson += 1;
    try {
      await work(this.editorTerminal());
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      if (!interruption.requested) interruption.interrupt();
    } finally {
      stdin.waitingForPerson -= 1;
    }
  }

  private async openEditor(): Promise<LineEditor | undefined> {
    const { registry, output, hooks } = this.context;
    const [extension] = registry.extensions('lineEditor');
    if (!extension) return undefined;
    return registry.call(extension, 'line editing', (open, shell) =>
      open({
        ...shell,
        terminal: this.editorTerminal(),
        complete: (text, cursor, signal) => hooks.withoutHooks(() => complete(registry, { text, cursor, signal })),
        keyBindings: keyBindings(registry),
        report: (error) => output.report(error),
      }),
    );
  }

  private editorTerminal(): EditorTerminal {
    const { stdin, host, output } = this.context;
    return {
      read: (milliseconds) => stdin.bytes.read(milliseconds),
      unread: (keys) => stdin.bytes.unread(asTyped(keys)),
      size: () => terminalSize(host.stdout),
      echoes: () => echoesInput(host),
      enterRawMode: () => enterRawMode(host.stdin),
      suspend: () => platform.processes.suspend(),
      flush: () => output.flush(),
    };
  }
}
