import type { Stored } from './page-content.ts';

// Writes Parquet's decimals and floats as text, with every digit.

/** The server's own limit for a declared precision. */
export const MOST_DIGITS = 1000;
/** Nine digits tell any 32-bit float from its neighbours. */
const REAL_DIGITS = 9;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Bytes hold an integer in two's complement, with the highest byte first. */
function unscaledValue(value: Stored): Stored {
  if (!(value instanceof Uint8Array)) return value;
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${asBuffer(value).toString('hex')}`));
}

export function decimalText(value: Stored, scale: number): string {
  const unscaled = String(unscaledValue(value));
  if (scale === 0) return unscaled;
  const signLength = unscaled.startsWith('-') ? 1 : 0;
  const point = unscaled.length - scale;
  if (point > signLength) return `${unscaled.slice(0, point)}.${unscaled.slice(point)}`;
  return `${unscaled.slice(0, signLength)}0.${unscaled.slice(signLength).padStart(scale, '0')}`;
}

export function doubleText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Returns the shortest text for a 32-bit float, so that 0.1 does not become 0.10000000149011612. */
export function realText(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return doubleText(value);
  for (let digits = 6; digits < REAL_DIGITS; digits += 1) {
    const short = Number(value.toPrecision(digits));
    // A number that is nearly halfway between two floats could be rounded the other way by the server.
    const margin = 2 * short * Number.EPSILON;
    if (Math.fround(short - margin) === value && Math.fround(short + margin) === value) return String(short);
  }
  return value.toPrecision(REAL_DIGITS);
}
