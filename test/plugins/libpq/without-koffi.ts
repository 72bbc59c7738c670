const HIDE = `
  const Module = require('node:module');
  const load = Module._load;
  Module._load = (request, ...rest) => load(request.includes('koffi') ? './not-installed' : request, ...rest);
`;

/** The environment in which tusq runs as if it had been installed without its optional dependency. */
export const withoutKoffi = ({ write }) => ({ NODE_OPTIONS: `--require ${write('hide-koffi.cjs', HIDE)}` });
