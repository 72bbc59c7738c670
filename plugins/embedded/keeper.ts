/** The named pipe in a server's runtime folder. Each shell that uses the server holds it open for writing. */
export const PIPE_NAME = 'shells';

/** Holds the line of postmaster.pid that named the shared memory at the start. A crash makes the server replace it. */
export const SHARED_MEMORY_NAME = 'shared-memory';

/** How many tenths of a second a clean shutdown may take. */
const GRACE = 400;
const GRACE_AFTER_CRASH = 30;

/**
 * The keeper is a shell script that runs a server for as long as any shell holds the pipe on its standard input. The
 * kernel closes a shell's end even after kill -9. Its arguments are the runtime folder, the signal that stops the
 * server, and the server's command; its working directory is the cluster.
 */
export const KEEPER_SCRIPT = `
runtime=$1 signal=$2
shift 2

stop_when_unused() {
  read -r nothing
  rm -f "$runtime/${PIPE_NAME}"
  # A shell may have joined just before the pipe lost its name.
  read -r nothing

  # The signal is repeated because a server that is still starting ignores it.
  tenths=0
  while kill -s "$signal" "$server"; do
    sleep 0.1
    tenths=$((tenths + 1))
    # A fast shutdown that arrives during the restart after a crash can hang for good. An immediate one cannot.
    if [ $tenths -ge ${GRACE_AFTER_CRASH} ] && has_crashed; then signal=QUIT; fi
    if [ $tenths -ge ${GRACE} ]; then signal=QUIT; fi
  done
  # This is reached if the keeper's main process, which cleans up otherwise, has been killed.
  rm -rf "$runtime"
}

has_crashed() {
  ! grep -qFxf "$runtime/${SHARED_MEMORY_NAME}" postmaster.pid
}

"$@" </dev/null &
server=$!
exec 2>/dev/null 3<&0
stop_when_unused <&3 &
watcher=$!

# Once the server has gone, its id may be given to another process, which must not be signalled.
wait "$server"
kill -s KILL "$watcher"
cd /
rm -rf "$runtime"`;
