// Linux, macOS and the BSDs. What needs Linux's /proc has a fallback, or is left undone where it is only a refinement.
import type { Network, Platform } from '../platform.ts';
import { commands } from './commands.ts';
import { files } from './files.ts';
import { folders } from './folders.ts';
import { processes } from './processes.ts';
import { shell } from './shell.ts';
import { terminal } from './terminal.ts';

const isLinux = process.platform === 'linux';
const SO_PEERCRED = process.arch === 'ppc64' ? 21 : 17;

const network: Network = {
  hasUnixSockets: true,
  longestSocketPath: isLinux ? 107 : 103,
  peerCredentialsOption: isLinux ? SO_PEERCRED : undefined,
  gssapiLibrary: process.platform === 'darwin' ? 'libgssapi_krb5.dylib' : 'libgssapi_krb5.so.2',
  localAddress: (name) => `/tmp/${name}`,
};

function lacksGlibc(): boolean {
  if (!isLinux) return false;
  // Otherwise the report looks up the name of each open socket's peer.
  Object.assign(process.report, { excludeNetwork: true });
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return header.glibcVersionRuntime === undefined;
}

export const posix: Platform = {
  packageSuffix: `${process.platform}-${process.arch}`,
  lacksGlibc,
  copyEnvironment: (env) => ({ ...env }),
  folders,
  files,
  shell,
  commands,
  processes,
  terminal,
  network,
};
