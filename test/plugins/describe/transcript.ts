import fs from 'node:fs';
import path from 'node:path';

export const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, 'fixtures', name), 'utf8');

/**
 * Reads commands, each on a line that starts with `=> `, and what they print, unaligned and without blank lines.
 * A line that starts with versions in brackets, such as `[18 19] `, holds for those servers only.
 */
export function readTranscript(name, version) {
  const lines = fixture(name)
    .split('\n')
    .filter((line) => /^\[([\d ]+)\] /.exec(line)?.[1].includes(String(version)) ?? line !== '')
    .map((line) => line.replace(/^\[[\d ]+\] /, ''));
  return `\n${lines.join('\n')}`
    .split('\n=> ')
    .slice(1)
    .map((entry) => {
      const [command, ...output] = entry.split('\n');
      return { command, output };
    });
}

/** Runs the commands in one process, and gives the lines that each printed. Sizes and OIDs are masked. */
export async function runAll(workspace, commands, searchPath = 'zoo') {
  const script = commands.map((command) => `\\echo @@\n${command}\n`).join('');
  const output = await workspace.bash('tusq -XA', {
    input: script,
    env: { PGOPTIONS: `-c search_path=${searchPath} -c timezone=UTC` },
  });
  return output
    .replace(/\d+ (bytes|kB|MB)(?=\|)/g, 'SIZE')
    .replace(/pg_tblspc\/\d+/g, 'pg_tblspc/OID')
    .split('@@\n')
    .slice(1)
    .map((printed) => printed.split('\n').filter(Boolean));
}
