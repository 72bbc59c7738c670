import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../errors.ts';

/** Where the C library's words are not libuv's with a capital. */
const C_WORDING: Readonly<Record<string, string>> = {
  EADDRNOTAVAIL: 'Cannot assign requested address',
  EAFNOSUPPORT: 'Address family not supported by protocol',
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EHOSTUNREACH: 'No route to host',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENFILE: 'Too many open files in system',
  ENOMEM: 'Cannot allocate memory',
};

/** An error as `strerror` words it. */
export function explain(error: unknown): string {
  const { code, errno } = (error ?? {}) as NodeJS.ErrnoException;
  const words = C_WORDING[code ?? ''] ?? (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]);
  return words === undefined ? messageOf(error) : words[0]!.toUpperCase() + words.slice(1);
}

export function hasCode(error: unknown, code: string): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === code;
}
