import fs from 'node:fs';
import path from 'node:path';

/** Writes the package `tusq-plugin-NAME`, whose main module is `source`, and gives its folder. */
export function writePlugin({ write }, name, source, manifest = {}) {
  const defaults = { name: `tusq-plugin-${name}`, version: '1.0.0', type: 'module', main: 'index.js' };
  write(`${name}/package.json`, JSON.stringify({ ...defaults, oclif: {}, tusq: { apiVersion: 1 }, ...manifest }));
  return path.dirname(write(`${name}/index.js`, source));
}

/** The source of a plugin with one command, which prints `text`. */
export const saying = (name, text, more = '') =>
  `export default { title: 'T', commands: [{ name: '${name}', summary: 'Say.', ${more}
    run: ({ output }) => output.stdout.write('${text}\\n') }] };`;

/** Makes these the only plugins, as linking would. It is quicker, and does not refuse broken ones. */
export function linkOnly({ write }, ...folders) {
  const plugins = folders.map((root) => {
    const { name } = JSON.parse(fs.readFileSync(`${root}/package.json`, 'utf8'));
    return { name, root, type: 'link' };
  });
  write('.local/share/tusq/package.json', JSON.stringify({ oclif: { plugins } }));
}
