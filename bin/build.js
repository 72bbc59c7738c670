// Builds a checkout whose dependencies are installed. `--types` writes the published declaration files as well.
const { build } = require('./build/index.js');
const { runStep } = require('./build/run-step.js');

runStep('build', () => build({ types: process.argv.includes('--types') }));
