// Lets `npm start` and `npm test` each work alone on a fresh clone. The argument is `run` or `develop`.
const { root } = require('../bundles.js');
const { ensureInstalled } = require('./dependencies.js');
const { runStep } = require('./run-step.js');

const purpose = process.argv[2] === 'run' ? 'run' : 'develop';

runStep('build', async () => {
  ensureInstalled(root, purpose);
  // The build needs what was just installed, so it cannot be loaded sooner.
  const { build } = require('./index.js');
  await build({ types: purpose === 'develop' });
});
