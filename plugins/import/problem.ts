import type { Advice } from 'tusq';

/** Something about the file that keeps it from being loaded. The command reports it under the file's name. */
export class Problem extends Error {
  readonly line: number | undefined;
  readonly detail: string | undefined;
  readonly hint: string | undefined;

  constructor(message: string, { line, detail, hint }: Advice & { line?: number } = {}) {
    super(message);
    this.line = line;
    this.detail = detail;
    this.hint = hint;
  }
}

/** A value and where it stands, for a message. */
export interface Example {
  readonly value: string;
  readonly line: number;
}

const LONGEST_EXCERPT = 40;

/** Text from the file, made fit for a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT).toWellFormed()}...` : text);
