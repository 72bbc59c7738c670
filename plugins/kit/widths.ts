import type { Encoding } from '../../core/api/index.ts';

/** Returns the text with a space for each control character, so it stays on one line and cannot drive a terminal. */
export function blankControls(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Returns a line cut to `width` terminal columns. If it was too wide, it ends in `ellipsis`, by default `...`. */
export function truncateEnd(line: string, width: number, encoding: Encoding, ellipsis = '...'): string {
  if (encoding.width(line) <= width) return line;
  const bytes = encoding.encode(line);
  let room = width - ellipsis.length;
  let end = 0;
  while (end < bytes.length) {
    room -= Math.max(0, encoding.charWidth(bytes, end));
    if (room < 0) break;
    end += encoding.charLength(bytes, end);
  }
  return encoding.decode(bytes, 0, end) + ellipsis;
}

/** Returns a line cut as by {@link truncateEnd}, but at its start, since the end is the most useful part of a path. */
export function truncateStart(line: string, width: number, encoding: Encoding, ellipsis = '...'): string {
  const fullWidth = encoding.width(line);
  if (fullWidth <= width) return line;
  const bytes = encoding.encode(line);
  let excess = fullWidth + ellipsis.length - width;
  let start = 0;
  while (excess > 0 && start < bytes.length) {
    excess -= Math.max(0, encoding.charWidth(bytes, start));
    start += encoding.charLength(bytes, start);
  }
  return ellipsis + encoding.decode(bytes, start, bytes.length);
}

/** Returns a line padded with spaces to `width` terminal columns. By default the text is aligned to the left. */
export function padToWidth(line: string, width: number, encoding: Encoding, align: 'left' | 'right' = 'left'): string {
  const missing = Math.max(0, width - encoding.width(line));
  const padding = ' '.repeat(missing);
  return align === 'left' ? line + padding : padding + line;
}
