import { optionWith, Question } from '../decide.ts';
import { quoted } from '../problem.ts';

/** How a column's values are to be loaded. */
export interface ColumnReading {
  /** The type of a new column. */
  readonly type: string;
  /** What had to be interpreted, in words. */
  readonly remarks?: readonly string[];
  /** What the user should know of the column, as the end of a sentence that starts with its name. */
  readonly warning?: string;
  /** Returns what the server reads the same under any settings, or throws a `Problem`. By default values go as written. */
  readonly convert?: (value: string) => string | null;
}

/** A value that an existing column cannot take. */
export function unreadable(value: string, complaint: string): Question {
  const choice = { option: optionWith('null', value), purpose: 'if it stands for no value' };
  return new Question(`${quoted(value)} ${complaint}`, undefined, [choice]);
}

/** Gathers what a column's values show of one kind of data. */
export interface Kind {
  /** Such as `a number`. */
  readonly noun: string;
  /** Gives whether the value can be of this kind. */
  observe(value: string, line: number): boolean;
  /** Adds what this column proves to the file's conventions. It is called for every column before any is settled. */
  shareEvidence?(): void;
  /** `undefined` if the values turn out to be mere text. Throws a `Problem` if they can be read in two ways. */
  settle(): ColumnReading | undefined;
}
