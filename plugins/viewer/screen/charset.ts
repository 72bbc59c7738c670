import type { Encoding, System } from 'tusq';
import { characterLocale, decodeBytes } from 'tusq/kit';

/** Converts between bytes and Unicode, in which the viewer measures, searches and finds control characters. */
export interface Charset {
  readonly isUtf8: boolean;
  /** A byte that is no character may come as a lone surrogate, as everywhere in the API. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const UTF8: Charset = { isUtf8: true, decode: (bytes) => decodeBytes(bytes), encode: (text) => Buffer.from(text) };

/** For an encoding that iconv-lite lacks. Only its ASCII characters are shown as such. */
const UNKNOWN: Charset = {
  isUtf8: false,
  decode: (bytes) =>
    bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => decodeBytes(Buffer.from(byte, 'latin1'))),
  encode: (text) => Buffer.from(text.replace(/\P{ASCII}/gu, '?')),
};

/** The names of iconv-lite, where they are not PostgreSQL's. */
const ICONV_NAMES: Readonly<Record<string, string>> = {
  EUC_JIS_2004: 'eucjp',
  SHIFT_JIS_2004: 'sjis',
  UHC: 'cp949',
  WIN866: 'cp866',
};

/** SQL_ASCII says nothing about the bytes, which are most often UTF-8. */
export async function charsetOf({ name }: Encoding): Promise<Charset> {
  if (name === 'UTF8' || name === 'SQL_ASCII') return UTF8;
  const { default: iconv } = await import('iconv-lite');
  const iconvName = ICONV_NAMES[name] ?? name;
  if (!iconv.encodingExists(iconvName)) return UNKNOWN;
  return {
    isUtf8: false,
    decode: (bytes) => iconv.decode(bytes, iconvName),
    encode: (text) => iconv.encode(text, iconvName),
  };
}

/** A terminal speaks UTF-8 unless the locale names another character set. The client encoding then follows that. */
export async function terminalCharset(env: System['env'], clientEncoding: Encoding): Promise<Charset> {
  const locale = characterLocale(env);
  const namesOtherCharset = /\.(?!utf-?8)/i.test(locale);
  return namesOtherCharset ? charsetOf(clientEncoding) : UTF8;
}
