// The two formats of ~/.psql_history. Both keep an entry on one line, in which psql writes its newlines as Ctrl-A.
import { decodeBytes, encodeText } from 'tusq/kit';

/** Lines are Latin-1 strings, one character to a byte. */
export interface HistoryFormat {
  readonly header: string;
  encode(entry: string): string;
  decode(line: string): string;
}

export const readline: HistoryFormat = {
  header: '',
  encode: (entry) => encodeText(entry.replaceAll('\n', '\x01')).toString('latin1'),
  decode: (line) => decodeBytes(Buffer.from(line, 'latin1')).replaceAll('\x01', '\n'),
};

const VIS_ESCAPE = /\\(?:([0-7]{1,3})|(M?)\^([^])|M-([^])|([^]))/g;
const VIS_LETTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', s: ' ', t: '\t' };

function unescapeVis(_: string, octal?: string, meta?: string, control?: string, high?: string, other = ''): string {
  if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff);
  if (control) {
    const code = control === '?' ? 0x7f : control.charCodeAt(0) & 0x1f;
    return String.fromCharCode(meta ? code | 0x80 : code);
  }
  if (high) return String.fromCharCode(high.charCodeAt(0) | 0x80);
  return VIS_LETTERS[other] ?? other;
}

/** Under its header, blanks, control characters and backslashes are escaped as vis(3) describes. */
export const libedit: HistoryFormat = {
  header: '_HiStOrY_V2_\n',
  encode: (entry) =>
    readline.encode(entry).replace(/[\0- \\\x7f]/g, (character) => {
      return character === '\x01' ? '\\^A' : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
    }),
  decode: (line) => readline.decode(line.replace(VIS_ESCAPE, unescapeVis)),
};

export const formatOf = (content: string): HistoryFormat => (content.startsWith(libedit.header) ? libedit : readline);
