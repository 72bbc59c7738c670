import type { ProtocolStep } from '../api/index.ts';
import * as frames from '../wire/frames.ts';
import type { Request } from '../wire/session.ts';

/** The frames for one of the user's statements, less the Sync that the extended protocol needs. */
export function prepareRequest(
  sql: string,
  step: ProtocolStep | undefined,
  partSize: number | undefined,
): { bytes: Buffer; request: Request } {
  switch (step?.kind) {
    case 'parse':
      return { bytes: frames.parse(step.statement, sql), request: { sql, endsWith: 'parse' } };
    case 'close':
      return { bytes: frames.closeStatement(step.statement), request: { sql: undefined, endsWith: 'close' } };
    case 'describe':
      return {
        bytes: Buffer.concat([frames.parse('', sql), frames.describeStatement('')]),
        request: { sql, endsWith: 'describe' },
      };
    case 'bind-named':
      return { bytes: frames.execute(step.statement, step.parameters), request: { sql: undefined, partSize } };
    case 'bind':
      return {
        bytes: Buffer.concat([frames.parse('', sql), frames.execute('', step.parameters)]),
        request: { sql, partSize },
      };
    default:
      return { bytes: frames.query(sql), request: { sql, partSize } };
  }
}
