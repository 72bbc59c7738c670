// The binding to the system's GSSAPI library, whose C interface is that of RFC 2744.
import type * as Koffi from 'koffi';
import { platform } from 'tusq/internal';
import { fail } from 'tusq/kit';

/** This is all of koffi that we use. The package `koffi` only loads it, and has an install script that pnpm fails on. */
const KOFFI_PACKAGE = `@koromix/koffi-${platform.packageSuffix}`;

/** Each function takes a place for its minor status before these parameters, and returns its major status. */
const PARAMETERS = {
  gss_acquire_cred: 'void *name, uint32_t time, void *mechs, int usage, _Out_ void **cred, void *, void *',
  gss_delete_sec_context: '_Inout_ void **context, void *token',
  gss_display_status: 'uint32_t status, int type, void *mech, _Inout_ uint32_t *more, _Out_ BUFFER *text',
  gss_import_name: 'BUFFER *text, void *type, _Out_ void **name',
  gss_init_sec_context:
    'void *cred, _Inout_ void **context, void *name, void *mech, uint32_t flags, uint32_t time, void *bindings, ' +
    'BUFFER *input, void *, _Out_ BUFFER *output, void *, void *',
  gss_krb5_ccache_name: 'const char *name, void *previous',
  gss_release_buffer: 'BUFFER *buffer',
  gss_release_cred: '_Inout_ void **cred',
  gss_release_name: '_Inout_ void **name',
  gss_unwrap: 'void *context, BUFFER *input, _Out_ BUFFER *output, _Out_ int *encrypted, void *qop',
  gss_wrap: 'void *context, int encrypt, uint32_t qop, BUFFER *input, _Out_ int *encrypted, _Out_ BUFFER *output',
  gss_wrap_size_limit: 'void *context, int encrypt, uint32_t qop, uint32_t size, _Out_ uint32_t *capacity',
};

/** The low half of a major status only adds information. */
const ERROR_BITS = 0xffff0000;
const StatusType = { major: 1, minor: 2 };

type FunctionName = keyof typeof PARAMETERS;
type NativeFunction = (...values: unknown[]) => number;

/** A place for the library to put a pointer in. */
export type Handle = [bigint | null];

/** A `gss_buffer_desc` for the library to fill. */
export interface OutputBuffer {
  length?: number;
  value?: bigint | null;
}

export interface Status {
  readonly major: number;
  readonly minor: number;
}

export const inputBuffer = (bytes: Buffer): object => ({ length: bytes.length, value: bytes });
export const isError = ({ major }: Status): boolean => (major & ERROR_BITS) !== 0;

export class Gssapi {
  /** The type of a name such as `postgres@db.example.com`. */
  readonly hostBasedService: unknown;
  private readonly functions = new Map<string, NativeFunction>();
  private readonly copy: NativeFunction;

  constructor(koffi: typeof Koffi, library: Koffi.LibraryHandle) {
    // koffi's type names are shared by the whole process, so the struct keeps the unique name that koffi gives it.
    const buffer = koffi.struct({ length: 'size_t', value: 'void *' });
    const bufferName = `gss_buffer_${buffer.name.replace(/\W/g, '')}`;
    koffi.alias(bufferName, buffer);
    for (const [name, parameters] of Object.entries(PARAMETERS)) {
      const prototype = `uint32_t ${name}(_Out_ uint32_t *minor, ${parameters.replaceAll('BUFFER', bufferName)})`;
      this.functions.set(name, library.func(prototype));
    }
    this.copy = library.func('void memcpy(void *to, void *from, size_t size)');
    this.hostBasedService = koffi.decode(library.symbol('GSS_C_NT_HOSTBASED_SERVICE'), 'void *');
  }

  call(name: FunctionName, ...values: unknown[]): Status {
    const minor: [number] = [0];
    const major = this.functions.get(name)!(minor, ...values);
    return { major, minor: minor[0] };
  }

  /** Fails with `problem` and the library's own account of a status. */
  fail(problem: string, { major, minor }: Status): never {
    return fail(`${problem}: ${this.describe(major, StatusType.major)}: ${this.describe(minor, StatusType.minor)}`);
  }

  /** Copies what the library has allocated, and frees it. */
  take(output: OutputBuffer): Buffer {
    const bytes = Buffer.allocUnsafe(output.length ?? 0);
    if (bytes.length > 0) this.copy(bytes, output.value, bytes.length);
    this.call('gss_release_buffer', output);
    return bytes;
  }

  private describe(code: number, type: number): string {
    const parts: string[] = [];
    const more = [0];
    do {
      const text: OutputBuffer = {};
      const status = this.call('gss_display_status', code, type, null, more, text);
      if (isError(status)) break;
      parts.push(this.take(text).toString());
    } while (more[0] !== 0);
    return parts.join(' ');
  }
}

export async function loadGssapi(): Promise<Gssapi> {
  const name = platform.network.gssapiLibrary ?? fail('Kerberos and SSPI logins are not supported on Windows');
  const koffi = (await import(KOFFI_PACKAGE).catch(() =>
    fail(`Kerberos needs the optional package ${KOFFI_PACKAGE}, which could not be loaded; reinstall tusq with it`),
  )) as typeof Koffi;
  let library: Koffi.LibraryHandle;
  try {
    library = koffi.load(name);
  } catch {
    fail(`Kerberos needs the system library ${name}, which could not be loaded; install MIT Kerberos`);
  }
  return new Gssapi(koffi, library);
}
