import { StringDecoder } from 'node:string_decoder';
import { LONGEST_ROW } from '../file/lines.ts';
import { Problem } from '../problem.ts';
import { damaged, type Archive } from './archive.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. The values of attributes still hold their entities. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const DEEPEST_NESTING = 1000;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The parser's own decoding cuts characters beyond U+FFFF short. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (entity, name: string) => {
    if (!name.startsWith('#')) return ENTITIES[name]!;
    const code = Number(name.replace('#', '0'));
    if (code > 0x10ffff) throw damaged(`${entity} is no character`);
    return String.fromCodePoint(code);
  });
}

/** Workbooks write what XML forbids as `_x0001_`. */
export function decodeEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);
const withPlainLineEnds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** Pieces that each end before a tag, so that the parser never sees half of one. */
async function* wholeTags(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: StringDecoder | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new StringDecoder(chunk[0] === 0xff ? 'utf16le' : 'utf8');
    const text = decoder.write(chunk);
    const end = text.lastIndexOf('<');
    if (end >= 0) {
      yield rest + text.slice(0, end);
      rest = '';
    }
    rest += text.slice(Math.max(0, end));
    if (rest.length > LONGEST_ROW) throw new Problem(`a cell is longer than the limit of ${LONGEST_ROW} characters`);
  }
  yield rest;
}

/** Reads a part to the listener, and pauses after each piece, so that the caller can take what has been gathered. */
export async function* streamXml(archive: Archive, part: string, listener: XmlListener): AsyncGenerator<void> {
  const { Parser } = await import('saxen');
  const parser = new Parser();
  let depth = 0;
  let lengthSinceTag = 0;
  const refuse = (reason: string): never => {
    throw damaged(`${part}: ${reason}`);
  };
  parser.on('openTag', (name, attributes) => {
    depth += 1;
    lengthSinceTag = 0;
    if (depth > DEEPEST_NESTING) refuse(`elements nest more than ${DEEPEST_NESTING} deep`);
    listener.open(withoutPrefix(name), () => attributes() || refuse('bad attributes'));
  });
  parser.on('closeTag', (name) => {
    depth -= 1;
    listener.close?.(withoutPrefix(name));
  });
  parser.on('text', (text) => listener.text?.(decodeEntities(withPlainLineEnds(text))));
  parser.on('cdata', (text) => listener.text?.(withPlainLineEnds(text)));
  parser.on('error', (error) => refuse(error.message));
  for await (const piece of wholeTags(archive.read(part))) {
    // The parser holds on to a comment that is never closed.
    if (lengthSinceTag > LONGEST_ROW) refuse('a comment or a text does not end');
    lengthSinceTag += piece.length;
    parser.write(piece);
    yield;
  }
  parser.end();
}

export async function readXml(archive: Archive, part: string, listener: XmlListener): Promise<void> {
  for await (const pause of streamXml(archive, part, listener)) void pause;
}
