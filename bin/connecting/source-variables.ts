import type { OpenedSource, Variables } from '../../core/api/index.ts';

type Entry = readonly [name: string, value: string | undefined];

/** Sets the variables of a connection source, and restores their earlier values when the source is left. */
export class SourceVariables {
  /** The value that each variable had before a source set it. */
  private displaced = new Map<string, string | undefined>();
  /** The names of the variables that stay set when `\c` goes to another server. */
  private lasting: readonly string[] = [];

  constructor(private readonly variables: Variables) {}

  /** Replaces the last source's variables with these, all or none. Returns a function that undoes the change. */
  apply({ variables, lastingVariables }: Pick<OpenedSource, 'variables' | 'lastingVariables'>): () => void {
    const wanted = { ...variables, ...lastingVariables };
    const { displaced, lasting } = this;
    const before = this.valuesOf([...displaced.keys(), ...Object.keys(wanted)]);
    const undo = (): void => {
      Object.assign(this, { displaced, lasting });
      this.setAll(before);
    };
    try {
      // Only a source that has lasting variables of its own ends the earlier ones.
      const isKept = ([name]: Entry): boolean => !lastingVariables && lasting.includes(name);
      this.setAll([...displaced].filter((entry) => !isKept(entry)));
      this.displaced = new Map([...this.valuesOf(Object.keys(wanted)), ...[...displaced].filter(isKept)]);
      if (lastingVariables) this.lasting = Object.keys(lastingVariables);
      this.setAll(Object.entries(wanted));
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  private valuesOf(names: readonly string[]): Entry[] {
    return names.map((name) => [name, this.variables.get(name)]);
  }

  private setAll(entries: readonly Entry[]): void {
    for (const [name, value] of entries) this.variables.set(name, value);
  }
}
