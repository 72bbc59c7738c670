/** A work that the embedded server's package holds in binary form, without its licence. */
export interface ServerPart {
  readonly name: string;
  readonly holder: string;
  /** The SPDX identifiers of its licence. A work in the public domain has none. */
  readonly licences: readonly string[];
  /** Matches the names of its files, on every system that has them. */
  readonly files: RegExp;
  /** Where its source is published, if its licence has us say so. It names the version in the server's package. */
  readonly source?: string;
}

const LGPL = 'LGPL-2.1-or-later';
const UC = 'the Regents of the University of California';
const FSF = 'the Free Software Foundation';

// prettier-ignore
export const SERVER_PARTS: readonly ServerPart[] = [
  { name: 'PostgreSQL', holder: `the PostgreSQL Global Development Group and ${UC}`, licences: ['PostgreSQL'], files: /^(postgres|initdb|pg_ctl|libpq|libecpg|libpgtypes)/ },
  { name: "PostgreSQL's regular expressions", holder: `Henry Spencer, ${UC} and others`, licences: ['Spencer-99', 'TCL'], files: /^postgres(\.exe)?$/ },
  { name: 'The build of these binaries by Zonky', holder: 'its contributors', licences: ['Apache-2.0'], files: /^postgres(\.exe)?$/ },
  { name: 'Snowball', holder: 'Martin Porter and Richard Boulton', licences: ['BSD-3-Clause'], files: /^dict_snowball/ },
  { name: 'pgcrypto', holder: 'Marko Kreen, David Burren and others', licences: ['BSD-2-Clause', 'BSD-3-Clause'], files: /^pgcrypto/ },
  { name: 'OpenSSL 1.1', holder: 'the OpenSSL Project Authors, Eric Young and Tim Hudson', licences: ['OpenSSL'], files: /^lib(ssl|crypto)\.so\.1/ },
  { name: 'OpenSSL 3', holder: 'the OpenSSL Project Authors', licences: ['Apache-2.0'], files: /^lib(ssl|crypto)[.-]3/ },
  { name: 'ICU', holder: 'Unicode, Inc., IBM and others', licences: ['Unicode-3.0', 'ICU'], files: /^(libicu|icu|testplug)/ },
  { name: 'libxml2 and libxslt', holder: 'Daniel Veillard and others', licences: ['MIT'], files: /^libx(ml2|slt)/ },
  { name: 'zlib', holder: 'Jean-loup Gailly and Mark Adler', licences: ['Zlib'], files: /^(libz\.|zlib)/ },
  { name: 'liblzma', holder: 'the XZ Utils authors', licences: [], files: /^liblzma/ },
  { name: 'LZ4', holder: 'Yann Collet', licences: ['BSD-2-Clause'], files: /^liblz4/ },
  { name: 'Zstandard', holder: 'Meta Platforms, Inc.', licences: ['BSD-3-Clause'], files: /^libzstd/ },
  { name: 'OSSP uuid', holder: 'Ralf S. Engelschall and the OSSP Project', licences: ['MIT'], files: /^libossp-uuid/ },
  { name: 'libuuid', holder: "Theodore Ts'o", licences: ['BSD-3-Clause'], files: /^libuuid/ },
  { name: 'MIT Kerberos', holder: 'the Massachusetts Institute of Technology and others', licences: ['BSD-2-Clause'], files: /^lib(krb5|k5crypto|gssapi_krb5|com_err)/ },
  { name: 'libedit', holder: UC, licences: ['BSD-3-Clause'], files: /^libedit/ },
  { name: 'curl', holder: 'Daniel Stenberg and others', licences: ['curl'], files: /^libcurl/ },
  { name: 'GNU libiconv', holder: FSF, licences: [LGPL], files: /^libiconv/, source: 'https://ftp.gnu.org/pub/gnu/libiconv/libiconv-1.19.tar.gz' },
  { name: 'GNU libintl', holder: FSF, licences: [LGPL], files: /^libintl/, source: 'https://ftp.gnu.org/pub/gnu/gettext/gettext-0.19.8.tar.gz' },
  { name: 'wxWidgets', holder: 'the wxWidgets development team', licences: ['LGPL-2.0-or-later', 'wxWindows'], files: /^wx/, source: 'https://github.com/wxWidgets/wxWidgets/releases/tag/v3.2.12' },
  { name: 'pldebugger', holder: 'EnterpriseDB Corporation', licences: ['Artistic-2.0'], files: /^plugin_debugger/, source: 'https://github.com/EnterpriseDB/pldebugger' },
  { name: 'system_stats', holder: 'EnterpriseDB Corporation', licences: ['PostgreSQL'], files: /^system_stats/ },
];
