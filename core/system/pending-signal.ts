import fs from 'node:fs';

/** The bit of SIGINT in the last hexadecimal digit of a signal mask. */
const SIGINT_BIT = 0b10;

/**
 * Whether a Ctrl-C has been sent that no thread has handled yet. While the main thread starts a child, the system
 * leaves signals to one of Node's other threads, which a busy machine may not run for a while. Only Linux tells.
 */
export function isCtrlCPending(): boolean {
  try {
    const [, lastDigit = '0'] = /^ShdPnd:\s*\w*(\w)$/m.exec(fs.readFileSync('/proc/self/status', 'latin1')) ?? [];
    return (parseInt(lastDigit, 16) & SIGINT_BIT) !== 0;
  } catch {
    return false;
  }
}
