import type { GssContext, GssRequest } from 'tusq';
import { fail } from 'tusq/kit';
import { inputBuffer, isError, type Gssapi, type Handle, type OutputBuffer } from './gssapi.ts';

const Flag = { delegate: 1, mutual: 2, replay: 4, sequence: 8, confidential: 16, integrity: 32 };
const ENCRYPTION_FLAGS = Flag.replay | Flag.sequence | Flag.confidential | Flag.integrity;
const COMPLETE = 0;
const FOR_INITIATING = 1;
const ENCRYPT = 1;
/** The library's own choice of a lifetime, or of a quality of protection. */
const DEFAULT = 0;

/** A security context with one server. Its failures are in libpq's words. */
export class SecurityContext implements GssContext {
  private readonly credentials: Handle = [null];
  private readonly target: Handle = [null];
  private readonly context: Handle = [null];

  constructor(
    private readonly gssapi: Gssapi,
    private readonly request: GssRequest,
    cacheName: string | undefined,
  ) {
    // The library reads the environment of the process, which \setenv does not change.
    gssapi.call('gss_krb5_ccache_name', cacheName === process.env.KRB5CCNAME ? null : (cacheName ?? null), null);
    if (!request.encrypts) return;
    const status = gssapi.call('gss_acquire_cred', null, DEFAULT, null, FOR_INITIATING, this.credentials, null, null);
    if (isError(status)) fail('GSSAPI encryption required but no credential cache');
  }

  step(received: Buffer = Buffer.alloc(0)): { token: Buffer; isEstablished: boolean } {
    const { gssapi, credentials, context } = this;
    const { encrypts, delegates } = this.request;
    const flags = Flag.mutual | (encrypts ? ENCRYPTION_FLAGS : 0) | (delegates ? Flag.delegate : 0);
    const wanted = [this.targetName(), null, flags, DEFAULT, null];
    const output: OutputBuffer = {};
    const tokens = [inputBuffer(received), null, output, null, null];
    const status = gssapi.call('gss_init_sec_context', credentials[0], context, ...wanted, ...tokens);
    const problem = encrypts ? 'could not initiate GSSAPI security context' : 'GSSAPI continuation error';
    if (isError(status)) gssapi.fail(problem, status);
    return { token: gssapi.take(output), isEstablished: status.major === COMPLETE };
  }

  capacity(size: number): number {
    const capacity: [number] = [0];
    const status = this.gssapi.call('gss_wrap_size_limit', this.context[0], ENCRYPT, DEFAULT, size, capacity);
    if (isError(status)) this.gssapi.fail('GSSAPI size check error', status);
    return capacity[0];
  }

  wrap(plain: Buffer): Buffer {
    const { gssapi, context } = this;
    const output: OutputBuffer = {};
    const encrypted = [0];
    const status = gssapi.call('gss_wrap', context[0], ENCRYPT, DEFAULT, inputBuffer(plain), encrypted, output);
    if (status.major !== COMPLETE) gssapi.fail('GSSAPI wrap error', status);
    const wrapped = gssapi.take(output);
    return encrypted[0] ? wrapped : fail('outgoing GSSAPI message would not use confidentiality');
  }

  unwrap(wrapped: Buffer): Buffer {
    const { gssapi, context } = this;
    const output: OutputBuffer = {};
    const encrypted = [0];
    const status = gssapi.call('gss_unwrap', context[0], inputBuffer(wrapped), output, encrypted, null);
    // A packet that is replayed or out of order is no error to the library, but its status is not "complete".
    if (status.major !== COMPLETE) gssapi.fail('GSSAPI unwrap error', status);
    const plain = gssapi.take(output);
    return encrypted[0] ? plain : fail('incoming GSSAPI message did not use confidentiality');
  }

  close(): void {
    const { gssapi, context, target, credentials } = this;
    if (context[0]) gssapi.call('gss_delete_sec_context', context, null);
    if (target[0]) gssapi.call('gss_release_name', target);
    if (credentials[0]) gssapi.call('gss_release_cred', credentials);
  }

  private targetName(): Handle[0] {
    const { gssapi, target } = this;
    if (target[0]) return target[0];
    const { service, host } = this.request;
    if (host === '') fail('host name must be specified');
    const text = inputBuffer(Buffer.from(`${service}@${host}`));
    const status = gssapi.call('gss_import_name', text, gssapi.hostBasedService, target);
    if (isError(status)) gssapi.fail('GSSAPI name import error', status);
    return target[0];
  }
}
