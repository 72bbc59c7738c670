// npm writes tusq.cmd from the first line of bin/tusq.js, which names /bin/sh. On Windows, this names Node there first.
// It is a package of its own, bundled with tusq, because pnpm fails on an install script of tusq itself.
const fs = require('node:fs');
const path = require('node:path');

if (process.platform === 'win32') {
  const launcher = path.join(__dirname, '../../bin/tusq.js');
  fs.writeFileSync(launcher, fs.readFileSync(launcher, 'utf8').replace(/^.*/, '#!/usr/bin/env node'));
}
