import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BINARIES_PACKAGE, findInstallation, serverAccount } from './binaries.ts';
import { EmbeddedError } from './embedded-error.ts';
import { claimDirectory, ensureCluster } from './kept-directory.ts';
import { Membership } from './membership.ts';
import { Runtime, type Launch } from './server.ts';

const POLL_MILLISECONDS = 5;
/** How long to wait for another server on the same directory to start or to stop. */
const BUSY_LIMIT_MILLISECONDS = 30_000;
const IS_BUSY = /lock file "postmaster\.pid" (already exists|is empty)|shared memory block .* still in use/;

/** Starts a server, or joins the one that another shell has started on the same directory. */
export async function openServer(
  directory: string | undefined,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<Membership> {
  const installation = locateBinaries();
  if (directory === undefined) {
    const runtime = new Runtime(installation, serverAccount(), env);
    const data = path.join(runtime.folder, 'data');
    return started(runtime.launchThrowaway(data), data, signal);
  }

  claimDirectory(directory);
  const data = await ensureCluster(directory, async (draft) => {
    const runtime = new Runtime(installation, serverAccount(), env);
    await runtime.createCluster(draft).finally(() => runtime.remove());
  });
  fs.accessSync(data, fs.constants.R_OK | fs.constants.W_OK);
  for (
    const deadline = Date.now() + BUSY_LIMIT_MILLISECONDS;
    ;
    await sleep(20 * POLL_MILLISECONDS, undefined, { signal })
  ) {
    try {
      return (
        join(data) ??
        (await started(new Runtime(installation, serverAccount(data), env).launchKept(data), data, signal))
      );
    } catch (error) {
      const isBusy = error instanceof EmbeddedError && IS_BUSY.test(error.advice?.detail ?? '');
      if (!isBusy || Date.now() > deadline) throw error;
    }
  }
}

function locateBinaries(): string {
  try {
    return findInstallation(__filename);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new EmbeddedError(
      `the embedded server needs the optional package ${BINARIES_PACKAGE}, which is not installed`,
      {
        hint: 'Install tusq again without --omit=optional. There are binaries for Linux and macOS on x64 and arm64.',
      },
    );
  }
}

/** The socket directory of the server on `data`, once that takes connections. */
function readySocketDirectory(data: string): string | undefined {
  try {
    const [, , , , socketDirectory, , , status] = fs
      .readFileSync(path.join(data, 'postmaster.pid'), 'utf8')
      .split('\n');
    return status?.trim() === 'ready' ? socketDirectory : undefined;
  } catch {
    return undefined;
  }
}

function join(data: string): Membership | undefined {
  const runtime = readySocketDirectory(data);
  try {
    return runtime === undefined ? undefined : new Membership(runtime);
  } catch {
    return undefined;
  }
}

async function started(launch: Launch, data: string, signal: AbortSignal): Promise<Membership> {
  const { membership } = launch;
  try {
    while (readySocketDirectory(data) !== membership.socketDirectory) {
      if (launch.failure !== undefined)
        throw new EmbeddedError('the embedded server did not start', { detail: launch.failure });
      await sleep(POLL_MILLISECONDS, undefined, { signal });
    }
    return membership;
  } catch (error) {
    await membership.leave();
    throw error;
  } finally {
    launch.stopListening();
  }
}
