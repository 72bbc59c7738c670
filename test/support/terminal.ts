import pty from '@lydell/node-pty';
import headless from '@xterm/headless';
import path from 'node:path';
import { onAllOutput } from './terminal-output.ts';

const executable = path.resolve(import.meta.dirname, '../../bin/tusq.js');

/** What a terminal sends for the keys that are not text. */
export const keys = {
  enter: '\r',
  tab: '\t',
  shiftTab: '\x1b[Z',
  escape: '\x1b',
  backspace: '\x7f',
  delete: '\x1b[3~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  ctrl: (letter) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) & 0x1f),
  alt: (key) => `\x1b${key}`,
};

/**
 * Starts tusq, or `program`, in a pseudo-terminal whose screen an emulator keeps.
 * `workspace` has `home` and `env()`, as from `useWorkspace`. A test ends it: `onTestFinished(() => terminal.kill())`.
 */
export function openTerminal(
  workspace,
  args: string[] = [],
  { columns = 80, rows = 24, env = {}, program = undefined as string | undefined, patience = 20_000 } = {},
) {
  const emulator = new headless.Terminal({ cols: columns, rows, scrollback: 20_000, allowProposedApi: true });
  const child = pty.spawn(program ?? process.execPath, program ? args : [executable, ...args], {
    name: (env as Record<string, string>).TERM ?? 'xterm-256color',
    cols: columns,
    rows,
    cwd: workspace.home,
    env: { ...workspace.env(), ...env },
  });
  const watchers = new Set<() => void>();
  const notify = () => [...watchers].forEach((watcher) => watcher());
  let received = '';
  let status: { exitCode: number; signal?: number } | undefined;

  onAllOutput(child, (data) => {
    received += data;
    emulator.write(data, notify);
  });
  emulator.onData((reply) => child.write(reply));
  child.onExit((ending) =>
    emulator.write('', () => {
      status = ending;
      notify();
    }),
  );

  function linesFrom(first) {
    const buffer = emulator.buffer.active;
    const lines: string[] = [];
    for (let row = first; row < buffer.length; row++) lines.push(buffer.getLine(row)!.translateToString().trimEnd());
    return lines.join('\n').trimEnd();
  }

  /** The visible rows, without trailing blanks. */
  const screen = () => linesFrom(emulator.buffer.active.baseY);

  /** Resolves once the screen holds a string, matches a pattern or satisfies a function. Gives the screen. */
  function waitFor(expected: string | RegExp | ((screen: string) => unknown)) {
    const holds = (text) => {
      if (typeof expected === 'function') return expected(text);
      return typeof expected === 'string' ? text.includes(expected) : expected.test(text);
    };
    return new Promise<string>((resolve, reject) => {
      const stop = () => (clearTimeout(timer), watchers.delete(check));
      const fail = (why) => (stop(), reject(new Error(`${why} waiting for ${expected}. The screen:\n${screen()}`)));
      const timer = setTimeout(() => fail('Timed out'), patience);
      function check() {
        const text = screen();
        if (holds(text)) resolve((stop(), text));
        else if (status) fail(`Exited with status ${status.exitCode} while`);
      }
      watchers.add(check);
      check();
    });
  }

  const cursor = () => ({ row: emulator.buffer.active.cursorY, column: emulator.buffer.active.cursorX });

  /** The text to the left of the cursor, on its row. */
  function beforeCursor() {
    const { baseY, cursorY, cursorX } = emulator.buffer.active;
    return emulator.buffer.active.getLine(baseY + cursorY)!.translateToString(false, 0, cursorX);
  }

  return {
    pid: child.pid,
    emulator,
    screen,
    cursor,
    beforeCursor,
    waitFor,
    /** The scrollback and the screen. */
    transcript: () => linesFrom(0),
    /** Everything that the program wrote, with its escape sequences. */
    received: () => received,
    /** The write blocks, so more than a few kilobytes can deadlock with a program that answers as it reads. */
    type: (...pieces: string[]) => child.write(pieces.join('')),
    /** Pastes as a terminal does: line ends become returns, and brackets are added if the program asked for them. */
    paste(text) {
      const pasted = text.replace(/\r?\n/g, '\r');
      child.write(emulator.modes.bracketedPasteMode ? `\x1b[200~${pasted}\x1b[201~` : pasted);
    },
    /** Resolves once the cursor stands after an empty prompt, such as `db=# ` or `db-> `. */
    waitForPrompt: (prompt = /[#>] $/) => waitFor(() => prompt.test(beforeCursor())),
    /** The emulator's cell where `text` first starts on the screen, for its colour and attributes. */
    cellAt(text) {
      const lines = screen().split('\n');
      const row = lines.findIndex((line) => line.includes(text));
      return emulator.buffer.active.getLine(emulator.buffer.active.baseY + row)!.getCell(lines[row].indexOf(text))!;
    },
    resize(newColumns, newRows = emulator.rows) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    /** Resolves with `exitCode` and `signal` once the program has ended and the screen shows all that it wrote. */
    async waitForExit() {
      await waitFor(() => status);
      return status!;
    },
    kill(signal = 'SIGKILL') {
      if (!status) child.kill(signal);
    },
  };
}
