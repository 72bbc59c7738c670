// Whether Kerberos credentials can exist. `gssencmode=prefer` is the default, so this must cost a few file operations,
// where asking the GSSAPI library would mean loading it at every start.
import fs from 'node:fs';
import { platform } from 'tusq/internal';
import { locate, readText, statusOf, type Environment } from './files.ts';

const DEEPEST_INCLUDE = 5;
const [DEFAULT_CONFIGURATION = '', DEFAULT_KEYTAB = ''] = platform.folders.systemWide(
  '/etc/krb5.conf',
  '/etc/krb5/user/%{euid}/client.keytab',
);

export function mayHaveCredentials(environment: Environment): boolean {
  if (!platform.network.gssapiLibrary) return false;
  const { KRB5CCNAME, KRB5_CLIENT_KTNAME, KRB5_CONFIG = DEFAULT_CONFIGURATION } = environment.env;
  const configuration = KRB5_CONFIG.split(':')
    .map((file) => withIncludes(file, environment))
    .join('\n');
  const setting = (name: string): string | undefined =>
    new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*"?([^"\\s]+)`, 'm').exec(configuration)?.[1];
  const cache = KRB5CCNAME ?? setting('default_ccache_name') ?? '/tmp/krb5cc_%{uid}';
  // With a client keytab, the library gets a ticket by itself.
  const keytab = KRB5_CLIENT_KTNAME ?? setting('default_client_keytab_name') ?? DEFAULT_KEYTAB;
  return mayExist(cache, environment) || mayExist(keytab, environment);
}

function mayExist(name: string, environment: Environment): boolean {
  const file = name.replace(/^FILE:/, '').replace(/%\{e?uid\}/g, String(process.geteuid?.()));
  // Only the library can look into a keyring or a daemon, or expand the other placeholders.
  const isOpaque = /^\w+:|%\{/.test(file);
  return isOpaque || (file !== '' && statusOf(file, environment) !== undefined);
}

function withIncludes(file: string, environment: Environment, depth = 0): string {
  if (depth > DEEPEST_INCLUDE || file === '') return '';
  const text = readText(file, environment) ?? '';
  return text.replace(/^include(dir)?[ \t]+(\S+)/gm, (_line, isFolder: string | undefined, path: string) => {
    const files = isFolder ? filesIn(path, environment) : [path];
    return files.map((each) => withIncludes(each, environment, depth + 1)).join('\n');
  });
}

/** The library passes over other names, such as those of an editor's backups. */
function filesIn(folder: string, environment: Environment): string[] {
  try {
    const names = fs.readdirSync(locate(folder, environment)).sort();
    return names.filter((name) => /^[\w-]+$|^[^.].*\.conf$/.test(name)).map((name) => `${folder}/${name}`);
  } catch {
    return [];
  }
}
