import type { Database, Program } from '../api/index.ts';
import { PSQL_VERSION } from '../version.ts';

const OLDEST_SERVER = 14;
const NEWEST_SERVER = 19;

/** What a new session at the prompt says of itself. Versions are left out if they match, unless `always`. */
export function banner(database: Database, program: Program, always: boolean): string {
  const lines: string[] = [];
  const major = Math.floor(database.serverVersion / 10000);
  if (always || major !== PSQL_VERSION.major) {
    lines.push(`${program.name} (${program.version}, server ${database.reported('server_version')})`);
  }
  if (major < OLDEST_SERVER || major > NEWEST_SERVER) {
    lines.push(
      `WARNING: ${program.name} is made for servers ${OLDEST_SERVER} to ${NEWEST_SERVER}, and this one is ${major}.`,
    );
    lines.push('         Some features might not work.');
  }
  const tls = database.connection?.tls;
  if (tls)
    lines.push(
      `SSL connection (protocol: ${tls.protocol}, cipher: ${tls.cipher}, compression: off, ALPN: ${tls.alpn ?? 'none'})`,
    );
  return lines.map((line) => `${line}\n`).join('');
}
