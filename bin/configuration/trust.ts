import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { readJson, writeJson } from '../../plugins/kit/json-file.ts';

/** The hash of each trusted file's content, by its path. A file that changes or moves must be trusted again. */
type TrustRecord = Record<string, string | undefined>;

const recordFile = (folder: string): string => `${folder}/trusted.json`;
const readRecord = (folder: string): TrustRecord => readJson<TrustRecord>(recordFile(folder)) ?? {};
const hashOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

export function isTrusted(folder: string, file: string, bytes: Buffer): boolean {
  return readRecord(folder)[fs.realpathSync(file)] === hashOf(bytes);
}

/** Trusts the file while it holds `bytes`; `undefined` withdraws that. */
export function recordTrust(folder: string, file: string, bytes: Buffer | undefined): void {
  const hash = bytes && hashOf(bytes);
  writeJson(recordFile(folder), { ...readRecord(folder), [fs.realpathSync(file)]: hash });
}
