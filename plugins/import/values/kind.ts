/** How a column's values are to be loaded. */
export interface Reading {
  /** The type of a new column. */
  readonly type: string;
  /** What had to be interpreted, in words. */
  readonly remarks?: readonly string[];
  /** Gives what the server reads the same under any settings. Throws a `Problem`. Without it, values go as written. */
  readonly convert?: (value: string) => string;
}

/** A matter on which files differ, such as the order of day and month, and what is known of this file's habit. */
export interface Habit<Way> {
  /** From an option. */
  readonly told: Way | undefined;
  /** The ways that some column can only be read in. */
  readonly shown: Set<Way>;
}

/** Gathers what a column's values show of one kind of data. */
export interface Kind {
  /** Such as `a number`. */
  readonly noun: string;
  /** Gives whether the value can be of this kind. */
  observe(value: string, line: number): boolean;
  /** Adds to the file's habits. It is called for every column before any is settled. */
  testify?(): void;
  /** `undefined` if the values turn out to be mere text. Throws a `Problem` if they can be read in two ways. */
  settle(): Reading | undefined;
}
