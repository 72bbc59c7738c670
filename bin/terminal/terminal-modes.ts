import { platform } from '../../platform/index.ts';
import type { Host } from '../system/host.ts';
import type { Needs } from '../system/parts.ts';

/**
 * Restores the normal screen, cursor, colours and keypad, and turns mouse reports off.
 * The alternate screen is entered first, since leaving it when it is not shown would move the cursor.
 */
const UNDO_FULL_SCREEN = '\x1b[?1049h\x1b[?1049l\x1b[?25h\x1b[0m\x1b[?1l\x1b>\x1b[?1000l\x1b[?1002l\x1b[?1006l';

const stty = ({ stdin, env }: Host, argument: string): string | undefined =>
  platform.terminal.stty(stdin, env, argument);

export function echoesInput(host: Host): boolean {
  const modes = stty(host, '-a')?.split(/\s+/) ?? [];
  return !modes.includes('-echo');
}

/** Returns a function that restores the terminal's modes if a pager, an editor or a command has left them changed. */
export function saveTerminalModes({ host, processes, output }: Needs<'host' | 'processes' | 'output'>): () => void {
  const savedModes = stty(host, '-g');
  let processesSeen = processes.started;
  return () => {
    if (!savedModes || processes.started === processesSeen || processes.inForeground > 0) return;
    processesSeen = processes.started;
    if (stty(host, '-g') === savedModes) return;
    stty(host, savedModes);
    if (host.env.TERM !== 'dumb') output.stdout.write(UNDO_FULL_SCREEN);
  };
}
