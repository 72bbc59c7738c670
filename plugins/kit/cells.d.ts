import type { Encoding, Writer } from '../../core/api/index.ts';
/** Writes the cell that lies from `start` to `end` in a batch's bytes. Both are -1 for a null. */
export type CellWriter = (out: Writer, bytes: Buffer, start: number, end: number) => void;
export interface EscapingOptions {
    /** With it, no part of a character is replaced. In encodings such as SJIS, a second byte can pass for `\` or `|`. */
    readonly encoding?: Encoding;
    /** Says where a character that has a replacement may stay as it is. */
    readonly isHarmless?: (bytes: Buffer, at: number, start: number, end: number) => boolean;
}
/** Writes cells with some ASCII characters replaced, without decoding them. */
export declare function escapingWriter(replacements: Readonly<Record<string, string>>, { encoding, isHarmless }?: EscapingOptions): CellWriter;
/** What `writeCell` would write for a text, so that titles and column names are escaped as cells are. */
export declare function renderAsCell(text: string, writeCell: CellWriter, encoding: Encoding): string;
