import type { Chunks } from '../system/input-file.ts';

const NEWLINE = 0x0a;
const END_MARKERS = ['\\.\n', '\\.\r\n'];
const LONGEST_MARKER = 4;

/** The COPY data in a script, up to a line that holds only `\.`. `onLines` is told of the lines passed. */
export async function* inlineData(chunks: Chunks, onLines: (count: number) => void): AsyncGenerator<Buffer> {
  let atLineStart = true;
  let undecided: Buffer | undefined;
  for (let read = await chunks.read(); read; read = await chunks.read()) {
    const chunk: Buffer = undecided ? Buffer.concat([undecided, read]) : read;
    undecided = undefined;
    let lines = 0;
    let end = chunk.length;
    let ended = false;
    for (let at = 0; at < chunk.length;) {
      if (atLineStart && chunk[at] === 0x5c) {
        const head = chunk.toString('latin1', at, at + LONGEST_MARKER);
        const marker = END_MARKERS.find((candidate) => head.startsWith(candidate));
        if (marker) chunks.unread(chunk.subarray(at + marker.length));
        else if (END_MARKERS[1]!.startsWith(head)) undecided = chunk.subarray(at);
        if (marker || undecided) {
          ended = marker !== undefined;
          end = at;
          break;
        }
      }
      const newline = chunk.indexOf(NEWLINE, at);
      atLineStart = newline >= 0;
      if (!atLineStart) break;
      lines += 1;
      at = newline + 1;
    }
    onLines(ended ? lines + 1 : lines);
    if (end > 0) yield chunk.subarray(0, end);
    if (ended) return;
  }
  // A marker with no newline after it ends the data all the same.
  if (undecided?.length === 1) yield undecided;
}
