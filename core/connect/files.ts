import fs from 'node:fs';
import path from 'node:path';
import { decodeBytes, encodeText } from '../text/bytes.ts';
import type { Surroundings } from './link.ts';

/** Where the user's settings are to be found. */
export type Place = Pick<Surroundings, 'env' | 'cwd'>;

export function systemAccount(): { username: string; homedir: string } | undefined {
  try {
    return process.getBuiltinModule('node:os').userInfo();
  } catch {
    return undefined;
  }
}

export function inHome(name: string, { env }: Place): string | undefined {
  const home = env.HOME || systemAccount()?.homedir;
  return home && `${home}/${name}`;
}

export function locate(file: string, { cwd }: Place): Buffer {
  return encodeText(path.isAbsolute(file) ? file : `${cwd}/${file}`);
}

/** `undefined` for a file that is missing or out of reach. */
export function statusOf(file: string, place: Place): fs.Stats | undefined {
  try {
    return fs.statSync(locate(file, place), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** `undefined` for a file that cannot be read. */
export function readText(file: string, place: Place): string | undefined {
  try {
    return decodeBytes(fs.readFileSync(locate(file, place)));
  } catch {
    return undefined;
  }
}
