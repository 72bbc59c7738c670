import fs from 'node:fs';
import path from 'node:path';
import { platform } from '../../platform/index.ts';

/** Where Debian, Red Hat, SUSE and macOS keep the authorities that the system trusts. */
const SYSTEM_BUNDLES = platform.folders.systemWide(
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
);

/**
 * Returns the authorities that OpenSSL's programs trust, in PEM. They come from a file and from folders, which
 * SSL_CERT_FILE and SSL_CERT_DIR replace. Both hold the system's authorities by default.
 */
export function systemCertificates(env: Readonly<Record<string, string | undefined>>, cwd: string): string[] {
  const { SSL_CERT_FILE: file, SSL_CERT_DIR: folders } = env;
  const locate = (name: string): string => (path.isAbsolute(name) ? name : path.join(cwd, name));
  const files = folders?.split(path.delimiter).flatMap((folder) => hashedFilesIn(locate(folder))) ?? [];
  if (file) files.push(locate(file));
  const chosen = files.flatMap(readIfFile);
  if (file !== undefined && folders !== undefined) return chosen;
  const bundle = SYSTEM_BUNDLES.find((each) => fs.existsSync(each));
  return [...chosen, ...(bundle ? readIfFile(bundle) : process.getBuiltinModule('node:tls').rootCertificates)];
}

function hashedFilesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).flatMap((name) => (/\.\d+$/.test(name) ? path.join(folder, name) : []));
  } catch {
    return [];
  }
}

function readIfFile(file: string): string[] {
  try {
    return fs.statSync(file).isFile() ? [fs.readFileSync(file, 'utf8')] : [];
  } catch {
    return [];
  }
}
