// Where shells meet the keeper of a cluster. Any user may create, list and open named pipes. So the pipe's name and the
// token that a shell presents both come from a secret in the cluster, which changes each time that the server stops.
import fs from 'node:fs';
import path from 'node:path';
import { platform } from 'tusq/internal';
import { RUNTIME_PREFIX } from '../server.ts';

const SECRET_FILE = 'tusq-keeper';

export interface MeetingPlace {
  readonly address: string;
  readonly token: string;
}

export function renewMeetingPlace(data: string): void {
  const secret = process.getBuiltinModule('node:crypto').randomBytes(32).toString('hex');
  fs.writeFileSync(path.join(data, SECRET_FILE), secret, { mode: 0o600 });
}

export function meetingPlaceOf(data: string): MeetingPlace {
  const file = path.join(data, SECRET_FILE);
  const secret = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  // The path gives a copy of the cluster a keeper of its own.
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  const digest = hash.update(secret + fs.realpathSync.native(data)).digest('hex');
  return { address: platform.network.localAddress(RUNTIME_PREFIX + digest.slice(0, 32)), token: digest.slice(32) };
}
