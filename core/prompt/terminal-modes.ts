import { spawnSync } from 'node:child_process';
import type { Engine } from '../engine.ts';
import { enterRawMode } from '../system/terminal.ts';

const BRACKET_PASTES = '\x1b[?2004h';
const PLAIN_PASTES = '\x1b[?2004l';
const FATAL_SIGNALS = ['SIGHUP', 'SIGTERM', 'SIGQUIT'] as const;

/**
 * Back to the normal screen, cursor, colours and keypad, without the mouse.
 * The other screen is entered first, since leaving it when it is not shown would move the cursor.
 */
const UNDO_FULL_SCREEN = '\x1b[?1049h\x1b[?1049l\x1b[?25h\x1b[0m\x1b[?1l\x1b>\x1b[?1000l\x1b[?1002l\x1b[?1006l';

/** Takes the terminal for editing. It is given back by the result, or by however else the process ends. */
export function takeTerminal({ host, output }: Engine, bracketsPaste: boolean): () => void {
  const die = (signal: NodeJS.Signals): void => {
    giveBack();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  let isTaken = true;
  const giveBack = (): void => {
    if (!isTaken) return;
    isTaken = false;
    if (bracketsPaste) output.stdout.write(PLAIN_PASTES);
    leaveRawMode();
    output.flush();
    process.off('exit', giveBack);
    for (const signal of FATAL_SIGNALS) process.off(signal, die);
  };
  process.on('exit', giveBack);
  for (const signal of FATAL_SIGNALS) process.prependListener(signal, die);
  const leaveRawMode = enterRawMode(host.stdin);
  if (bracketsPaste) output.stdout.write(BRACKET_PASTES);
  return giveBack;
}

/** Mends the terminal after a pager, an editor or a command that died without doing so. Node has no call for this. */
export class TerminalRepair {
  private readonly engine: Engine;
  private readonly soundModes: string | undefined;
  private commandsSeen: number;

  constructor(engine: Engine) {
    this.engine = engine;
    this.soundModes = this.stty('-g');
    this.commandsSeen = engine.processes.started;
  }

  check(): void {
    const { processes, output, system } = this.engine;
    if (!this.soundModes || processes.started === this.commandsSeen || processes.inForeground > 0) return;
    this.commandsSeen = processes.started;
    if (this.stty('-g') === this.soundModes) return;
    this.stty(this.soundModes);
    if (system.env.TERM !== 'dumb') output.stdout.write(UNDO_FULL_SCREEN);
  }

  private stty(argument: string): string | undefined {
    const { host } = this.engine;
    const { status, stdout } = spawnSync('stty', [argument], { stdio: [host.stdin, 'pipe', 'ignore'], env: host.env });
    return status === 0 ? stdout.toString().trim() : undefined;
  }
}
