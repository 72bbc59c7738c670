import fs from 'node:fs';
import { Interrupted } from '../../core/errors.ts';
import type { Interrupter } from '../../core/interruption.ts';
import { encodeText } from '../../core/text/bytes.ts';
import { LineReader } from '../../core/text/line-reader.ts';
import { platform } from '../../platform/index.ts';
import { ByteReader } from '../system/byte-reader.ts';
import type { Needs } from '../system/parts.ts';
import { asTyped, enterRawMode, isTerminal } from '../system/terminal.ts';

export type QuestionContext = Needs<'host' | 'stdin' | 'output' | 'interruption' | 'current'>;

const Byte = { interrupt: 0x03, end: 0x04, backspace: 0x08, newline: 0x0a, return: 0x0d, kill: 0x15, delete: 0x7f };

/** Asks on the controlling terminal, whatever standard input is. If there is none, uses the standard streams. */
export async function ask(context: QuestionContext, question: string, secret: boolean): Promise<string | undefined> {
  const { host, stdin, output, interruption } = context;
  const { encoding } = context.current;
  const terminal = host.isLibrary ? undefined : openTerminal();
  const say = (text: string): void => {
    output.flush();
    if (terminal === undefined) return output.stderr.write(text);
    const bytes = encodeText(text);
    platform.files.writeAll(terminal, bytes, bytes.length);
  };
  // An answer that was typed ahead may be waiting in standard input, where it would be taken for SQL.
  const usesStdin = terminal === undefined || isTerminal(host.stdin);
  const reader = usesStdin ? stdin.bytes : new ByteReader(openKeyboard(), context, true);
  const keyboardFd = (): number => (usesStdin ? host.stdin : openKeyboard());
  const restoreEcho = secret && reader.isTerminal ? enterRawMode(keyboardFd()) : undefined;
  stdin.waitingForPerson += 1;
  try {
    say(question);
    if (!restoreEcho) {
      const lines = usesStdin ? stdin.open().lines : new LineReader(reader);
      return await lines.line(encoding);
    }
    const answer = await readUnechoed(interruption, reader);
    return answer && encoding.decode(answer);
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  } finally {
    stdin.waitingForPerson -= 1;
    restoreEcho?.();
    reader.close();
    if (secret || interruption.requested) say('\n');
    if (terminal !== undefined) fs.closeSync(terminal);
  }
}

/** Windows lets only a writer change the keyboard's mode. */
function openKeyboard(): number {
  return fs.openSync(platform.terminal.keyboardDevice, 'r+');
}

function openTerminal(): number | undefined {
  try {
    return fs.openSync(platform.terminal.screenDevice, 'r+');
  } catch {
    return undefined;
  }
}

/** Reads a line in raw mode, which is Node's only way to turn echo off. The erase and kill keys are handled here. */
async function readUnechoed(interruption: Interrupter, reader: ByteReader): Promise<Buffer | undefined> {
  const typed: number[] = [];
  for (let chunk = await reader.read(); chunk; chunk = await reader.read()) {
    for (const [index, byte] of chunk.entries()) {
      if (byte === Byte.interrupt) {
        interruption.interrupt();
        return undefined;
      }
      if (byte === Byte.return || byte === Byte.newline || byte === Byte.end) {
        reader.unread(asTyped(chunk.subarray(index + 1)));
        return byte === Byte.end && typed.length === 0 ? undefined : Buffer.from(typed);
      }
      if (byte === Byte.kill) typed.length = 0;
      else if (byte !== Byte.delete && byte !== Byte.backspace) typed.push(byte);
      else typed.length = Math.max(0, typed.findLastIndex(startsCharacter));
    }
  }
  return undefined;
}

const startsCharacter = (byte: number): boolean => (byte & 0xc0) !== 0x80;
