// The parts of pg that pg-driver.ts relies on. They are not public, which is why pg's version is pinned.

declare module 'pg/lib/connection' {
  import { EventEmitter } from 'node:events';
  import type { Socket } from 'node:net';
  import type { ConnectionOptions } from 'node:tls';

  export default class Connection extends EventEmitter {
    constructor(config: { stream: Socket; ssl?: ConnectionOptions });
    stream: Socket;
    connect(): void;
    attachListeners(): void;
    upgradeToSSL(host: string, onError: (error: Error) => void): void;
    startup(): void;
    password(password: string): void;
    sendSCRAMClientFinalMessage(message: string): void;
    _send(frame: Buffer): void;
  }
}

declare module 'pg/lib/client' {
  import { EventEmitter } from 'node:events';
  import type Connection from 'pg/lib/connection';

  export interface SaslSession {
    mechanism: string;
    clientNonce: string;
    message: string;
    response: string;
    serverSignature?: string;
  }

  export default class Client extends EventEmitter {
    constructor(config: { connection: Connection; password: () => string; ssl: false; sslnegotiation: 'postgres' });
    connection: Connection;
    enableChannelBinding: boolean;
    saslSession: SaslSession | null;
    connect(callback: (error: Error | null) => void): void;
    _handleAuthMD5Password(message: { salt: Buffer }): void;
    _handleAuthSASLContinue(message: { data: string }): void;
  }
}

declare module 'pg/lib/crypto/cert-signatures' {
  export function signatureAlgorithmHashFromCertificate(certificate: Buffer): string;
}
