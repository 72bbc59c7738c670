// Lets `npm start` and `npm test` work alone on a fresh clone. npm's output goes to standard error, and it gets no
// input, so that pipes to and from the shell stay clean.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.resolve(__dirname, '..');
const installed = fs.existsSync(path.join(root, 'node_modules/esbuild'));
const { status } = installed
  ? spawnSync(process.execPath, ['bin/build.js'], { cwd: root, stdio: ['ignore', 2, 2] })
  : spawnSync('npm', ['ci', '--include=dev'], { cwd: root, stdio: ['ignore', 2, 2] });
process.exit(status ?? 1);
