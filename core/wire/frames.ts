// The frames that a client sends. pg's own serializer knows only UTF-8.
import type { Parameter } from '../api/index.ts';
import { fail, Misuse, refuse } from '../errors.ts';
import { encodeText } from '../text/bytes.ts';
import { HEADER } from './inbox.ts';

const ZERO = Buffer.of(0);
const MOST_PARAMETERS = 65535;

function frame(type: string, ...parts: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.allocUnsafe(HEADER), ...parts]);
  bytes[0] = type.charCodeAt(0);
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}

function refuseZero(text: string): string {
  return text.includes('\0') ? refuse('the statement holds a zero byte, which cannot be sent') : text;
}

const string = (text: string): Buffer => encodeText(`${refuseZero(text)}\0`);

function int16s(...values: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(2 * values.length);
  values.forEach((value, index) => bytes.writeUInt16BE(value, 2 * index));
  return bytes;
}

function sized(value: Parameter): Buffer {
  const bytes = Buffer.isBuffer(value) ? value : encodeText(String(value ?? ''));
  const size = Buffer.allocUnsafe(4);
  size.writeInt32BE(value === null ? -1 : bytes.length);
  return Buffer.concat([size, bytes]);
}

export function query(sql: string): Buffer {
  // The placeholders for the length are overwritten, which saves copying the text.
  const bytes = encodeText(`Q....${refuseZero(sql)}\0`);
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}

export const parse = (name: string, sql: string): Buffer => frame('P', string(name), string(sql), int16s(0));
export const describeStatement = (name: string): Buffer => frame('D', string(`S${name}`));
export const closeStatement = (name: string): Buffer => frame('C', string(`S${name}`));
export const copyFail = (reason: string): Buffer => frame('f', string(reason));
export const copyDone = (): Buffer => frame('c');
export const sync = (): Buffer => frame('S');
export const flush = (): Buffer => frame('H');
export const terminate = (): Buffer => frame('X');

/** All the data of a COPY, and its end. */
export const wholeCopy = (data: Buffer): Buffer => Buffer.concat([frame('d', data), copyDone()]);

export function copyDataHeader(size: number): Buffer {
  const header = frame('d');
  header.writeInt32BE(size + HEADER - 1, 1);
  return header;
}

/**
 * `undefined` is most likely a mistake, such as a missing optional argument, so it is not sent as NULL. An object would
 * be stored as JavaScript's text for it, such as `[object Object]`, which is not its value.
 */
function checkParameter(value: unknown, index: number): void {
  if (value === undefined) throw new Misuse(`parameter $${index + 1} is undefined; pass null for NULL`);
  if (isStructure(value))
    throw new Misuse(`parameter $${index + 1} is an object; pass its text, as from JSON.stringify`);
}

function isStructure(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return false;
  return value instanceof Date || Symbol.iterator in value || value.toString === Object.prototype.toString;
}

/** One statement with its parameters, as a whole request of the extended protocol. */
export function extendedQuery(sql: string, parameters: readonly Parameter[], binaryResult = false): Buffer {
  return Buffer.concat([parse('', sql), execute('', parameters, binaryResult), sync()]);
}

/** Binds a prepared statement to the unnamed portal, then describes and runs the portal. */
export function execute(name: string, parameters: readonly Parameter[], binaryResult = false): Buffer {
  if (parameters.length > MOST_PARAMETERS) fail(`number of parameters must be between 0 and ${MOST_PARAMETERS}`);
  for (const [index, value] of parameters.entries()) checkParameter(value, index);
  const count = int16s(parameters.length);
  const formats = Buffer.concat(parameters.map((value) => int16s(Number(Buffer.isBuffer(value)))));
  const values = Buffer.concat(parameters.map(sized));
  return Buffer.concat([
    frame('B', ZERO, string(name), count, formats, count, values, int16s(1, Number(binaryResult))),
    frame('D', string('P')),
    frame('E', ZERO, Buffer.alloc(4)),
  ]);
}
