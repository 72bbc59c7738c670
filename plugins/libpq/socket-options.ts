// What Node cannot do to a socket, done through the C library. That needs koffi, which is optional, and Linux's numbers.
import type { Socket } from 'node:net';
import type * as Koffi from 'koffi';
import { platform } from 'tusq/internal';
import { explain, fail } from 'tusq/kit';

const IPPROTO_TCP = 6;
const SOL_SOCKET = 1;
const SO_PEERCRED = platform.network.peerCredentialsOption;

/** The C name and the number of the option behind each keyword. */
const TCP_OPTIONS = {
  keepalives_idle: ['TCP_KEEPIDLE', 4],
  keepalives_interval: ['TCP_KEEPINTVL', 5],
  keepalives_count: ['TCP_KEEPCNT', 6],
  tcp_user_timeout: ['TCP_USER_TIMEOUT', 18],
} as const;

export type TcpKeyword = keyof typeof TCP_OPTIONS;
export const TCP_KEYWORDS = Object.keys(TCP_OPTIONS) as TcpKeyword[];

export interface Libc {
  declare<Result>(prototype: string): (...values: unknown[]) => Result;
  /** The string that a struct begins with. */
  firstString(struct: bigint): string;
  lastError(): string;
}

export async function loadLibc(): Promise<Libc | undefined> {
  if (SO_PEERCRED === undefined) return undefined;
  const binaries = `@koromix/koffi-${platform.packageSuffix}`;
  const koffi = (await import(binaries).catch(() => undefined)) as typeof Koffi | undefined;
  if (!koffi) return undefined;
  const library = koffi.load(null);
  return {
    declare: (prototype) => library.func(prototype),
    firstString: (struct) => koffi.decode(struct, 'const char *') as string,
    lastError: () => explain({ errno: -koffi.errno() }),
  };
}

function descriptorOf(socket: Socket): number {
  return (socket as Socket & { _handle?: { fd: number } })._handle?.fd ?? -1;
}

export function setTcpOptions(libc: Libc, socket: Socket, values: ReadonlyMap<TcpKeyword, number>): void {
  const setsockopt = libc.declare<number>('int setsockopt(int, int, int, const int *, uint32_t)');
  for (const [keyword, value] of values) {
    const [name, option] = TCP_OPTIONS[keyword];
    const bytes = Int32Array.of(value);
    const result = setsockopt(descriptorOf(socket), IPPROTO_TCP, option, bytes, bytes.byteLength);
    if (result !== 0) fail(`setsockopt(${name}) failed: ${libc.lastError()}`);
  }
}

/** Fails unless the other end of a Unix socket runs under the account `expected`. */
export async function checkPeer(socket: Socket, expected: string): Promise<void> {
  const libc = await loadLibc();
  if (!libc)
    fail('requirepeer parameter is not supported on this platform: it needs Linux and the optional package koffi');
  const getsockopt = libc.declare<number>('int getsockopt(int, int, int, void *, _Inout_ uint32_t *)');
  const getpwuid = libc.declare<bigint | null>('void *getpwuid(uint32_t)');
  // The ids of the process, the user and the group.
  const credentials = new Uint32Array(3);
  const result = getsockopt(descriptorOf(socket), SOL_SOCKET, SO_PEERCRED, credentials, [credentials.byteLength]);
  if (result !== 0) fail(`could not get peer credentials: ${libc.lastError()}`);
  const [, userId] = credentials;
  const account = getpwuid(userId) ?? fail(`local user with ID ${userId} does not exist`);
  const name = libc.firstString(account);
  if (name !== expected) fail(`requirepeer specifies "${expected}", but actual peer user name is "${name}"`);
}
