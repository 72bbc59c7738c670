import fs from 'node:fs';
import type { TLSSocket } from 'node:tls';
import type { TlsInfo } from 'tusq';
import { CONNECTION_CLOSED, explain, fail } from 'tusq/kit';
import type { Channel } from './authentication.ts';
import { locate } from './files.ts';
import { isAddress, type Endpoint } from './hosts.ts';
import type { Surroundings } from './surroundings.ts';
import { startTls } from './pg-driver.ts';
import type { Settings } from './settings.ts';
import { loadTlsFiles, type KeyHolder } from './tls-files.ts';
import { checkHostName } from './tls-identity.ts';
import type { Wire } from './wire.ts';

const ALPN_PROTOCOL = 'postgresql';

export interface SecureChannel extends Channel {
  readonly info: TlsInfo;
}

/** Turns a TCP connection into a TLS one. The server has passed every check before anything is sent over it. */
export async function secure(
  wire: Wire,
  { host }: Endpoint,
  settings: Settings,
  surroundings: Surroundings & KeyHolder,
): Promise<SecureChannel> {
  const files = await loadTlsFiles(settings, surroundings);
  wire.check();
  const { sslsni = '1', sslkeylogfile, sslrootcert } = settings.parameters;
  const socket = startTls(wire.socket, wire.socket.remoteAddress!, {
    secureContext: files.context,
    servername: sslsni.startsWith('1') && host.name && !isAddress(host.name) ? host.name : undefined,
    ALPNProtocols: [ALPN_PROTOCOL],
    // The checks are made below, by libpq's rules.
    rejectUnauthorized: false,
    checkServerIdentity: () => undefined,
  });
  if (sslkeylogfile) logKeys(socket, sslkeylogfile, surroundings);
  wire.upgrade(socket);
  await wire.guard(new Promise((resolve) => socket.once('secureConnect', resolve))).catch((error: Error) => {
    if (error.message === CONNECTION_CLOSED) fail('SSL SYSCALL error: EOF detected');
    throw error;
  });

  if (files.verifies && !socket.authorized) {
    const lacksIssuer = String(socket.authorizationError) === 'UNABLE_TO_VERIFY_LEAF_SIGNATURE';
    const detail = sslrootcert === 'system' && lacksIssuer ? ': unable to get local issuer certificate' : '';
    fail(`SSL error: certificate verify failed${detail}`);
  }
  if (settings.directTls && socket.alpnProtocol !== ALPN_PROTOCOL) {
    fail('direct SSL connection was established without ALPN protocol negotiation extension');
  }
  if (settings.sslMode === 'verify-full') checkHostName(host.name, socket.getPeerCertificate());

  // A client hears of the server's signature algorithms only in a request for its certificate.
  const certificateRequested = socket.getSharedSigalgs().length > 0;
  return { certificateRequested, certificateSent: files.hasCertificate, info: describe(socket) };
}

function describe(socket: TLSSocket): TlsInfo {
  const cipher = socket.getCipher().name;
  const bits = cipher.includes('CHACHA20') ? '256' : /(?:AES|ARIA|CAMELLIA)_?(\d{3})/.exec(cipher)?.[1];
  return {
    protocol: socket.getProtocol() ?? 'unknown',
    cipher,
    keyBits: bits === undefined ? undefined : Number(bits),
    alpn: socket.alpnProtocol || undefined,
  };
}

function logKeys(socket: TLSSocket, file: string, surroundings: Surroundings): void {
  socket.on('keylog', (line) => {
    try {
      fs.appendFileSync(locate(file, surroundings), line, { mode: 0o600 });
    } catch (error) {
      surroundings.warn(`WARNING: could not open SSL key logging file "${file}": ${explain(error)}\n`);
    }
  });
}
