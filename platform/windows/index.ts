// Windows. Each file here only defines functions, and execa is loaded when the first command runs.
import type { Network, Platform, Processes } from '../platform.ts';
import { commands } from './commands.ts';
import { copyEnvironment } from './environment.ts';
import { files } from './files.ts';
import { folders } from './folders.ts';
import { shell } from './shell.ts';
import { terminal } from './terminal.ts';

/** Windows has no signals to set up, no numbered descriptors to pass on, and no job control. */
const processes: Processes = {
  setUpSignals() {},
  findInheritedDescriptors: () => [],
  // A title would replace that of the console's window.
  setTitle() {},
  watchForCtrlC: () => () => false,
  isZombie: () => false,
  startTimeOf: () => '',
  worksIn: () => undefined,
  pathFromInside: (folder) => folder,
  variablesToFindLibraries: () => ({}),
  isBackgroundJob: () => false,
  suspend() {},
};

const network: Network = {
  hasUnixSockets: false,
  longestSocketPath: 0,
  peerCredentialsOption: undefined,
  gssapiLibrary: undefined,
  localAddress: (name) => `\\\\.\\pipe\\${name}`,
};

export const windows: Platform = {
  packageSuffix: `windows-${process.arch}`,
  lacksGlibc: () => false,
  copyEnvironment,
  folders,
  files,
  shell,
  commands,
  processes,
  terminal,
  network,
};
