import fs from 'node:fs';
import type { Engine } from '../engine.ts';
import { Interrupted } from '../errors.ts';
import { loadTty } from '../system/terminal.ts';
import { encodeText } from '../text/bytes.ts';
import { ByteReader } from './byte-reader.ts';
import { LineReader } from './line-reader.ts';

/** Asks on the controlling terminal, whatever standard input is. Without one, it falls back on the standard streams. */
export async function ask(engine: Engine, question: string, secret: boolean): Promise<string | undefined> {
  const terminal = openTerminal();
  const say = (text: string): void => {
    engine.output.flush();
    if (terminal === undefined) engine.output.stderr.write(text);
    else fs.writeSync(terminal, encodeText(text));
  };
  engine.input.waitingForPerson += 1;
  try {
    if (terminal !== undefined && secret) return await readUnechoed(engine, () => say(question));
    say(question);
    return terminal === undefined ? await engine.input.readLine() : await readEchoed(engine);
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  } finally {
    engine.input.waitingForPerson -= 1;
    if (secret || engine.interruption.requested) say('\n');
    if (terminal !== undefined) fs.closeSync(terminal);
  }
}

function openTerminal(): number | undefined {
  try {
    return fs.openSync('/dev/tty', 'r+');
  } catch {
    return undefined;
  }
}

async function readEchoed(engine: Engine): Promise<string | undefined> {
  const reader = new ByteReader(fs.openSync('/dev/tty', 'r'), engine, true);
  try {
    return await new LineReader(reader).line(engine.database.encoding);
  } finally {
    reader.close();
  }
}

/** Node turns echo off only with all of line editing, so the few keys that matter are handled here. */
function readUnechoed(engine: Engine, showQuestion: () => void): Promise<string | undefined> {
  const stream = new (loadTty().ReadStream)(fs.openSync('/dev/tty', 'r')).setRawMode(true).setEncoding('utf8');
  showQuestion();
  const answer = new Promise<string | undefined>((resolve) => {
    const typed: string[] = [];
    stream.on('error', () => resolve(undefined)).on('end', () => resolve(undefined));
    stream.on('data', (keys: string) => {
      for (const key of keys) {
        if (key === '\r' || key === '\n') return resolve(typed.join(''));
        if (key === '\x03') return engine.interruption.interrupt();
        if (key === '\x04') return resolve(typed.length > 0 ? typed.join('') : undefined);
        if (key === '\x7f' || key === '\b') typed.pop();
        else if (key === '\x15') typed.length = 0;
        else typed.push(key);
      }
    });
  });
  return engine.interruption.race(answer).finally(() => stream.setRawMode(false).destroy());
}
