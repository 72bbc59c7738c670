import type { Shell } from './shell.ts';

export interface CompletionRequest extends Shell {
  /** The query buffer and all the text being edited. */
  readonly text: string;
  /** An index into `text`. */
  readonly cursor: number;
  /** Aborted when the user types on. */
  readonly signal: AbortSignal;
}

export interface Candidate {
  /** What is inserted. */
  readonly text: string;
  /** Shown beside it in the menu: `table`, `column`, `keyword` and so on. */
  readonly kind: string;
  /** What the menu shows, if not `text`. */
  readonly label?: string;
  /** Added once it is the only choice. Defaults to a space. */
  readonly suffix?: string;
  /** The letters that matched what was typed, as indexes into the label. The menu marks them. */
  readonly matched?: readonly number[];
  /** Shown after the label, such as a function's arguments. */
  readonly detail?: string;
}

export interface Completion {
  /** The candidates replace the text from here to the cursor. */
  readonly from: number;
  /** Best first. */
  readonly candidates: readonly Candidate[];
  /** The candidates need not begin with what was typed, so what they have in common is not inserted. */
  readonly fuzzy?: boolean;
}

/** Answers Tab. Installed plugins are asked before built-in ones, and the first answer with candidates is used. */
export interface Completer {
  complete(request: CompletionRequest): Completion | undefined | Promise<Completion | undefined>;
}
