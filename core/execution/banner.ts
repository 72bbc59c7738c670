import { PSQL_VERSION, TUSQ_VERSION } from '../version.ts';
import type { Session } from '../wire/session.ts';

const OLDEST_SERVER = 14;
const NEWEST_SERVER = 19;

/** What a new session at the prompt says of itself. Versions are left out if they match, unless `always`. */
export function banner(session: Session, program: string, always: boolean): string {
  const lines: string[] = [];
  const major = Math.floor(session.serverVersion / 10000);
  if (always || major !== PSQL_VERSION.major) {
    lines.push(`${program} (${TUSQ_VERSION}, server ${session.reported.get('server_version')})`);
  }
  if (major < OLDEST_SERVER || major > NEWEST_SERVER) {
    lines.push(
      `WARNING: ${program} is made for servers ${OLDEST_SERVER} to ${NEWEST_SERVER}, and this one is ${major}.`,
    );
    lines.push('         Some features might not work.');
  }
  if (session.link.banner) lines.push(session.link.banner);
  return lines.map((line) => `${line}\n`).join('');
}
