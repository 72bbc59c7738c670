import { quoteIdentifier, quoteLiteral } from '../text/quote.ts';
import type { VariableReference } from './spans.ts';

/** What lexing depends on besides the text. */
export interface LexerContext {
  readonly standardStrings: boolean;
  /** Variables are left alone in a branch that is being skipped. */
  readonly skipping: boolean;
  variable(name: string): string | undefined;
  warn(message: string): void;
  /** Reports a value with a broken character, which could swallow the closing quote. Returns whether it did. */
  refusesToQuote?(value: string): boolean;
}

/** Returns the text that replaces a variable reference, or `undefined` if the reference stays as it was typed. */
export function substitute({ form, name }: VariableReference, context: LexerContext): string | undefined {
  const value = context.skipping ? undefined : context.variable(name);
  if (form === 'test') return value === undefined ? 'FALSE' : 'TRUE';
  if (value === undefined || form === 'plain') return value;
  if (context.refusesToQuote?.(value)) return undefined;
  return form === 'literal' ? quoteLiteral(value) : quoteIdentifier(value);
}

/** A position in a line, or in the value of a variable that is being read in place of its name. */
export class Cursor {
  text = '';
  at = 0;
  /** The setting at the start of the line. As in psql, a change takes effect from the next line. */
  standardStrings = true;
  private suspended: { text: string; at: number; variable: string }[] = [];
  private readonly expanding = new Set<string>();

  constructor(private readonly context: LexerContext) {}

  start(line: string): void {
    this.text = line;
    this.at = 0;
    this.standardStrings = this.context.standardStrings;
    if (this.suspended.length === 0) return;
    this.suspended = [];
    this.expanding.clear();
  }

  isExpanding(variable: string): boolean {
    return this.expanding.has(variable);
  }

  enter(variable: string, value: string): void {
    this.suspended.push({ text: this.text, at: this.at, variable });
    this.expanding.add(variable);
    this.text = value;
    this.at = 0;
  }

  /** Whether anything is left to read. At the end of a variable's value, the cursor returns to the outer text. */
  hasMore(): boolean {
    while (this.at >= this.text.length) {
      const outer = this.suspended.pop();
      if (!outer) return false;
      this.expanding.delete(outer.variable);
      this.text = outer.text;
      this.at = outer.at;
    }
    return true;
  }

  /** Moves to `end`, and returns the text passed over. */
  take(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at = end;
    return taken;
  }
}
