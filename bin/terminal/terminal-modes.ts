import type { Writer } from '../../core/api/index.ts';
import type { Host } from '../system/host.ts';
import type { Processes } from '../system/processes.ts';

type TerminalHost = Pick<Host, 'stdin' | 'env'>;

/**
 * Back to the normal screen, cursor, colours and keypad, without the mouse.
 * The other screen is entered first, since leaving it when it is not shown would move the cursor.
 */
const UNDO_FULL_SCREEN = '\x1b[?1049h\x1b[?1049l\x1b[?25h\x1b[0m\x1b[?1l\x1b>\x1b[?1000l\x1b[?1002l\x1b[?1006l';

/** Node has no call to read or restore a terminal's modes. */
function stty({ stdin, env }: TerminalHost, argument: string): string | undefined {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { status, stdout } = spawnSync('stty', [argument], { stdio: [stdin, 'pipe', 'ignore'], env });
  return status === 0 ? stdout.toString().trim() : undefined;
}

export function echoesInput(host: TerminalHost): boolean {
  const modes = stty(host, '-a')?.split(/\s+/) ?? [];
  return !modes.includes('-echo');
}

/** Mends the terminal after a pager, an editor or a command that died without doing so. */
export class TerminalRepair {
  private readonly host: TerminalHost;
  private readonly processes: Pick<Processes, 'started' | 'inForeground'>;
  private readonly soundModes: string | undefined;
  private commandsSeen: number;

  constructor(host: TerminalHost, processes: Pick<Processes, 'started' | 'inForeground'>) {
    this.host = host;
    this.processes = processes;
    this.soundModes = stty(host, '-g');
    this.commandsSeen = processes.started;
  }

  check(screen: Writer): void {
    const { host, processes, soundModes } = this;
    if (!soundModes || processes.started === this.commandsSeen || processes.inForeground > 0) return;
    this.commandsSeen = processes.started;
    if (stty(host, '-g') === soundModes) return;
    stty(host, soundModes);
    if (host.env.TERM !== 'dumb') screen.write(UNDO_FULL_SCREEN);
  }
}
