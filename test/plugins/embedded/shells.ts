const SERVER =
  "select split_part(pg_read_file('postmaster.pid'), E'\\n', 1), current_setting('unix_socket_directories');";

/** Ways to run tusq on an embedded server in a workspace. */
export function embeddedShells({ run }) {
  const embedded = (flag, ...commands) => run(['-XAtq', flag, ...commands.flatMap((command) => ['-c', command])]);

  /** A shell that stays open, and its server's process and socket directory. */
  async function openShell(flag) {
    const shell = run(['-XAtq', flag], { stdin: 'pipe' });
    const ask = (statement) => {
      shell.stdin.write(`${statement}\n`);
      return new Promise((resolve) => shell.stdout.once('data', (chunk) => resolve(String(chunk).trim())));
    };
    const close = async () => {
      shell.stdin.end();
      await shell;
    };
    const [pid, sockets] = (await ask(SERVER)).split('|');
    return { shell, ask, close, pid: Number(pid), sockets };
  }

  return { embedded, openShell };
}
