// Writes the declaration files of the public modules, and of whatever they import, to the same places under dist/types.
const path = require('node:path');
const ts = require('typescript');
const { root } = require('../bundles.js');
const { replaceFile } = require('./replace-file.js');

const PUBLIC_MODULES = [
  'bin/library/index.ts',
  'core/api/testing.ts',
  'plugins/kit/index.ts',
  'plugins/kit/grammar/index.ts',
];

/** @returns {import('typescript').CompilerOptions} */
function compilerOptions() {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  return {
    ...options,
    pathsBasePath: root,
    typeRoots: [path.join(root, 'node_modules/@types')],
    rootDir: root,
    outDir: path.join(root, 'dist/types'),
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    // `npm run typecheck` does the checking.
    noCheck: true,
  };
}

function writeTypes() {
  const entries = PUBLIC_MODULES.map((file) => path.join(root, file));
  const program = ts.createProgram(entries, compilerOptions());
  const { diagnostics } = program.emit(undefined, replaceFile);
  const problems = [...program.getOptionsDiagnostics(), ...diagnostics];
  if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
}

module.exports = { writeTypes };
