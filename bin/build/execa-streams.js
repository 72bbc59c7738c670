// An esbuild plugin that keeps execa from opening Node's standard streams.

/**
 * execa reads `process.stdin`, `stdout` and `stderr` only to compare them with its options. Reading them makes Node
 * switch those descriptors to non-blocking, for us and for every program that shares them.
 */
const PROCESS_WITHOUT_STREAMS = `
  const unused = () => ({ value: {} });
  export default Object.create(process, { stdin: unused(), stdout: unused(), stderr: unused() });
  export const { execArgv, execPath, hrtime, platform } = process;
`;

/** @type {import('esbuild').Plugin} */
const hideStreamsFromExeca = {
  name: 'hide-streams-from-execa',
  setup(build) {
    build.onResolve({ filter: /^node:process$/ }, ({ importer, path }) =>
      importer.includes('/node_modules/execa/') ? { path, namespace: 'execa-process' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'execa-process' }, () => ({ contents: PROCESS_WITHOUT_STREAMS }));
  },
};

module.exports = { hideStreamsFromExeca };
