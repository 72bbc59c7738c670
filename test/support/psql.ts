import fs from 'node:fs';

const DEBIAN = '/usr/lib/postgresql';
const installed = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];

/** One of Debian's PostgreSQL programs, without its Perl wrapper. Tests that compare with one skip where it is missing. */
export const debianProgram = (name) =>
  installed.map((version) => `${DEBIAN}/${version}/bin/${name}`).find((file) => fs.existsSync(file));

export const psql = debianProgram('psql');
