const fs = require('node:fs');
const path = require('node:path');

/** A shell that starts meanwhile sees the old file or the new. @param {string} file @param {string | Buffer} content */
function replaceFile(file, content) {
  const draft = `${file}.${process.pid}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(draft, content);
  fs.renameSync(draft, file);
}

module.exports = { replaceFile };
