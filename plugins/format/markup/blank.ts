const SPACE = 0x20;
const TAB = 0x09;

/** Whether a cell holds nothing but spaces and tabs. */
export function isBlank(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at += 1) {
    if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
  }
  return true;
}
