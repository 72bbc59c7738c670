// Runs `select 1` against canned answers, then caches the code that this compiled. A cache of all the code would take
// longer to load than it saves, since most runs need a fraction of it.
const net = require('node:net');
const { loadBundle, root, writeCaches } = require('./bundles.js');

/** @param {string} type @param {string} body */
function frame(type, body) {
  const bytes = Buffer.from(`${type}....${body}`, 'latin1');
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}

const ready = frame('Z', 'I');
const answers = [
  [frame('R', '\0\0\0\0'), frame('S', 'server_version\x0018\0'), frame('K', '\0\0\0\x01key.'), ready],
  [frame('T', `\0\x01a\0${'\0'.repeat(18)}`), frame('D', '\0\x01\0\0\0\x011'), frame('C', 'SELECT 1\0'), ready],
];

const server = net.createServer((socket) =>
  socket.on('data', () => socket.write(Buffer.concat(answers.shift() ?? []))),
);
server.listen(0, '127.0.0.1', () => {
  const { port } = /** @type {net.AddressInfo} */ (server.address());
  process.argv = [
    process.execPath,
    'tusq',
    '-X',
    '-c',
    'select 1',
    `host=127.0.0.1 port=${port} user=a sslmode=disable`,
  ];
  process.on('exit', (status) => status === 0 && writeCaches());
  const core = /** @type {typeof import('./main.ts')} */ (loadBundle(`${root}/dist/main.js`));
  void core.main({ root, loadBundle });
});
