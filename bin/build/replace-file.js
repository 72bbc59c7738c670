const fs = require('node:fs');
const path = require('node:path');

/** A shell that starts meanwhile sees the old file or the new. @param {string} file @param {string | Buffer} content */
function replaceFile(file, content, mode = 0o666) {
  // The random part tells apart containers that share a home.
  const draft = `${file}.${process.pid}${Math.random()}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', mode });
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

module.exports = { replaceFile };
