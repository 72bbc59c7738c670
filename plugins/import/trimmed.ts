const isVisibleAscii = (code: number): boolean => code > 0x20 && code < 0x7f;

/** `text.trim()`, but quicker for the millions of values that have nothing to trim. */
export function trimmed(text: string): string {
  if (text === '') return text;
  return isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1)) ? text : text.trim();
}
