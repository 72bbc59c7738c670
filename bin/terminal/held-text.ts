import type { LineEditor } from '../../core/api/index.ts';
import { decodeBytes } from '../../core/text/bytes.ts';
import type { Needs } from '../system/parts.ts';
import { takeTypedAhead } from './typed-ahead.ts';

/** Escape sequences and control keys. Tabs and newlines are text. */
const NOT_TEXT = /\x1b\[[0-?]*[@-~]|\x1bO.|[\0-\x08\x0b-\x1f\x7f]/g;

export type HeldTextContext = Needs<'host' | 'stdin' | 'output' | 'interruption' | 'current' | 'input'>;

/** Hands the line editor the text that must not run until the user has seen it: drafts, and input that is set aside. */
export class HeldText {
  /** The text that the current line's command brought back from an external editor, and whether any of it runs. */
  edited: { readonly text: string; readonly runs: boolean } | undefined;
  /** The text that a plugin has offered for the next prompt. */
  private offered: string | undefined;

  constructor(
    private readonly context: HeldTextContext,
    private readonly editor: LineEditor | undefined,
  ) {}

  offer(text: string): boolean {
    if (!this.editor?.takesDraft) return false;
    this.offered = this.inEditorEncoding(text);
    return true;
  }

  /** Returns the text that the editor starts with at the next prompt, if any. */
  async takeDraft(): Promise<string | undefined> {
    const { offered } = this;
    this.offered = undefined;
    const unfinished = this.editor?.takesDraft ? this.takeUnfinishedEdit() : undefined;
    if (offered === undefined) return unfinished;
    // An Enter that was typed ahead would run the draft before the user has seen it.
    await this.setAside([], 'a suggested text comes first');
    return (unfinished ?? '') + offered;
  }

  /** Sets aside the query buffer, the rest of the current line, these lines and the keys that were typed ahead. */
  async setAsideStaleInput(lines: readonly string[]): Promise<void> {
    const { cursor } = this.context.input.loop.scanner;
    let unfinished = this.takeStatement();
    while (cursor.hasMore()) unfinished += cursor.take(cursor.text.length);
    this.edited = undefined;
    await this.setAside([this.inEditorEncoding(unfinished), ...lines], 'it was meant for another connection');
  }

  private async setAside(lines: readonly string[], reason: string): Promise<void> {
    const { output } = this.context;
    const typedAhead = decodeBytes(await takeTypedAhead(this.context)).replace(NOT_TEXT, '');
    const text = [...lines, typedAhead].join('\n').trim();
    if (text === '') return;
    output.stderr.write(`The rest of the input was not run: ${reason}.\n`);
    if (this.editor?.setAside?.(text)) output.stderr.write('Up brings it back.\n');
  }

  /** Takes what an external editor left unfinished out of the query buffer, where it could not be seen or changed. */
  private takeUnfinishedEdit(): string | undefined {
    const { edited } = this;
    this.edited = undefined;
    if (!edited || this.context.input.loop.scanner.isEmpty) return undefined;
    const statement = this.takeStatement();
    // The buffer has lost its first comments and had its variables replaced, so the saved text is preferred.
    const text = edited.runs ? statement : edited.text;
    // As in psql, typing goes on in a line of its own, where a semicolon cannot land in a comment.
    return this.inEditorEncoding(text).replace(/\n?$/, '\n');
  }

  /** Empties the query buffer, and returns what it held. */
  private takeStatement(): string {
    const { loop } = this.context.input;
    const { statement } = loop.scanner;
    loop.scanner.reset();
    loop.statementLine = 1;
    return statement;
  }

  /** An editor holds the bytes of the client encoding, decoded as UTF-8 without loss. */
  private inEditorEncoding(text: string): string {
    return decodeBytes(this.context.current.encoding.encode(text));
  }
}
