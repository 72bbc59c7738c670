import { fail } from 'tusq/kit';
import { unexpected } from './handshake.ts';
import type { Settings } from './settings.ts';
import { query, readFrame } from './startup-frames.ts';
import type { Wire } from './wire.ts';

export type SessionKind = Exclude<Settings['sessionKind'], 'prefer-standby'>;

/** Why a session is not what `target_session_attrs` asks for, if it is not. */
export async function mismatch(
  kind: SessionKind,
  reported: ReadonlyMap<string, string>,
  wire: Wire,
): Promise<string | undefined> {
  if (kind === 'any') return undefined;
  // Servers before 14, and some proxies, report neither setting.
  const anyIsOn = async (names: string[], otherwise: string): Promise<boolean> =>
    names.every((name) => reported.has(name))
      ? names.some((name) => reported.get(name) === 'on')
      : ask(wire, otherwise);

  if (kind === 'primary' || kind === 'standby') {
    const isStandby = await anyIsOn(['in_hot_standby'], 'SELECT pg_catalog.pg_is_in_recovery()');
    return isStandby === (kind === 'standby') ? undefined : `server is ${isStandby ? '' : 'not '}in hot standby mode`;
  }
  const isReadOnly = await anyIsOn(['in_hot_standby', 'default_transaction_read_only'], 'SHOW transaction_read_only');
  return isReadOnly === (kind === 'read-only') ? undefined : `session is ${isReadOnly ? '' : 'not '}read-only`;
}

async function ask(wire: Wire, sql: string): Promise<boolean> {
  wire.socket.write(query(sql));
  let answer: string | undefined;
  for (;;) {
    const frame = await readFrame(wire, 'TDCZENS', unexpected);
    if (frame.type === 'Z') return answer === undefined ? fail(`"${sql}" failed`) : answer === 't' || answer === 'on';
    if (frame.type !== 'D') continue;
    frame.bytes(2); // The number of columns.
    answer = frame.bytes(frame.int32()).toString();
  }
}
