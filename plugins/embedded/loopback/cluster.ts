// A cluster that is reached over TCP. Any local user can connect to its port, so it asks for a password.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { platform } from 'tusq/internal';
import { fail } from 'tusq/kit';
import { INITDB_OPTIONS, RUNTIME_PREFIX } from '../server.ts';
import { renewMeetingPlace } from './meeting-place.ts';

/** Holds the superuser's password. It lies in the cluster, which only its owner can read. */
const PASSWORD_FILE = 'tusq-password';
/** Windows's exit code for a program that lacks a library. */
const LIBRARY_NOT_FOUND = 0xc0000135;

/** Where PostgreSQL's programs are, and the environment that they get. */
export interface Tools {
  readonly bin: string;
  readonly env: NodeJS.ProcessEnv;
}

export function makePrivateFolder({ env }: Tools): string {
  const folder = fs.mkdtempSync(path.resolve(platform.folders.temporary(env), RUNTIME_PREFIX));
  platform.files.makePrivate(folder);
  return folder;
}

/** `data` must be empty or missing. */
export async function createCluster(tools: Tools, data: string, { isThrowaway = false } = {}): Promise<void> {
  fs.mkdirSync(data, { recursive: true });
  platform.files.makePrivate(data);
  const scratch = makePrivateFolder(tools);
  const passwordFile = path.join(scratch, PASSWORD_FILE);
  const password = process.getBuiltinModule('node:crypto').randomBytes(32).toString('hex');
  const args = ['-D', data, ...INITDB_OPTIONS, '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
  if (isThrowaway) args.push('--no-sync');
  try {
    fs.writeFileSync(passwordFile, password);
    await promisify(execFile)(path.join(tools.bin, 'initdb'), args, { env: tools.env, windowsHide: true });
    fs.writeFileSync(path.join(data, PASSWORD_FILE), password, { mode: 0o600, flush: true });
    renewMeetingPlace(data);
  } catch (error) {
    const { stderr, message, code } = error as Error & { stderr?: string; code?: unknown };
    if (code === LIBRARY_NOT_FOUND) fail("the embedded server needs Microsoft's Visual C++ Redistributable");
    fail('could not create the embedded database', { detail: stderr?.trim() || message });
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

export function readPassword(data: string): string {
  const file = path.join(data, PASSWORD_FILE);
  if (!fs.existsSync(file)) {
    fail(`the embedded database in "${path.dirname(data)}" was made on another operating system`, {
      hint: 'Move its content with pg_dump.',
    });
  }
  return fs.readFileSync(file, 'utf8').trim();
}
