import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

const DEBIAN = '/usr/lib/postgresql';

/** The release that the comparisons are written for. It is used even where a newer one is installed beside it. */
const REFERENCE = '15';

/** Releases before this one lay out some expanded tables differently. */
const REFERENCE_MINOR = 20;

const installed = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN) : [];
const newestFirst = installed.toSorted((a, b) => Number(b) - Number(a));

/** Elsewhere a comparison is skipped without its program. Under CI that would hide a fault. */
function requireUnderCi(found, wanted) {
  if (!found && process.env.CI) throw new Error(`under CI, the tests need ${wanted}; .ci/run installs it`);
  return found;
}

/** One of Debian's PostgreSQL programs, without its Perl wrapper. */
export function debianProgram(name) {
  const candidates = [REFERENCE, ...newestFirst].map((version) => `${DEBIAN}/${version}/bin/${name}`);
  const program = candidates.find((file) => fs.existsSync(file));
  return requireUnderCi(program, `Debian's ${name}`);
}

export const psql = debianProgram('psql');

/** Whether `psql` draws every table as psql 18 does. */
export function hasReferenceTables() {
  const version = psql ? execFileSync(psql, ['--version'], { encoding: 'utf8' }) : '';
  const [, major, minor] = /\) (\d+)\.(\d+)/.exec(version) ?? [];
  const isReference = major === REFERENCE && Number(minor) >= REFERENCE_MINOR;
  return requireUnderCi(isReference, `psql ${REFERENCE}.${REFERENCE_MINOR} or a later ${REFERENCE}`);
}
