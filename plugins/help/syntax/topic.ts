/** An SQL command. */
export interface Topic {
  readonly name: string;
  /** Other first words that the same syntax covers. */
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** Its page in the manual, where that is not the name in lower case without spaces. */
  readonly page?: string;
  readonly syntax: string;
}
