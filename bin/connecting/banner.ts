import { majorVersion, TUSQ_VERSION } from '../../core/version.ts';
import type { Needs } from '../system/parts.ts';

const OLDEST_SERVER = 10;
const NEWEST_SERVER = 19;

/** Greets a new session at the prompt. It names the versions only if the server's is not psql's, or under `always`. */
export function printBanner(context: Needs<'host' | 'current' | 'output' | 'variables'>, always: boolean): void {
  const { host, current, output, variables } = context;
  const { session } = current;
  if (!session || !output.onTerminal) return;
  const major = majorVersion(session.serverVersion);
  if (always || major !== variables.psqlVersion) {
    output.info(`${host.programName} (${TUSQ_VERSION}, server ${session.reported.get('server_version')})`);
  }
  if (major < OLDEST_SERVER || major > NEWEST_SERVER) {
    const supported = `${OLDEST_SERVER} to ${NEWEST_SERVER}`;
    output.info(`WARNING: ${host.programName} is made for servers ${supported}, and this one is ${major}.`);
    output.info('         Some features might not work.');
  }
  if (session.link.banner) output.info(session.link.banner);
}
