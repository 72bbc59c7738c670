import type { Shell } from 'tusq';
import { Failure, messageOf } from 'tusq/kit';
import type { DumpFile } from './dump/file.ts';
import type { Stop } from './pool.ts';
import type { Tally } from './tally.ts';

const FAILED = 1;
const CONNECTION_LOST = 2;
/** In an error's context. A server that speaks another language leaves the line to be that of the statement. */
const COPY_ROW = /^COPY .*?, line (\d+)/m;

/** Says what stopped the restore and how far it came, and gives the exit status. */
export function reportStop({ error, worker }: Stop, file: DumpFile, tally: Tally, shell: Shell): number {
  const { database, output, program } = shell;
  const isServerError = database.isServerError(error);
  const text = isServerError ? error.report() : messageOf(error);
  if (text !== '' && worker) {
    const row = isServerError ? COPY_ROW.exec(error.fields.W ?? '')?.[1] : undefined;
    const line = file.lineAt(worker.offset) + Number(row ?? 0);
    const level = isServerError ? '' : 'error: ';
    output.stderr.write(`${program.name}:${file.name}:${line}: ${level}${text.trimEnd()}\n`);
  } else if (text !== '') {
    output.error(text, error instanceof Failure ? error.advice : undefined);
  }
  output.stderr.write(`${progressOf(tally).join('\n')}\n`);
  const isConnectionAtFault = worker ? worker.connection.isClosed : text !== '' && !isServerError;
  return isConnectionAtFault ? CONNECTION_LOST : FAILED;
}

function progressOf(tally: Tally): string[] {
  if (!tally.hasBegun) return ["Nothing was run. Each job needs a connection, beside the shell's own."];
  return [`The restore stopped, and what it had done stays. ${tally.summary()}`, ...tally.details()];
}
