#!/usr/bin/env node
const { loadBundle, root } = require('./bundles.js');

const core = /** @type {typeof import('./main.ts')} */ (loadBundle(`${root}/dist/main.js`));
void core.main({ root, loadBundle });
