import type { OpenedSource, Variables } from '../../core/api/index.ts';

/** The variables that connection sources set, for as long as each of them holds. */
export class SourceVariables {
  private readonly variables: Pick<Variables, 'get' | 'set'>;
  /** What each was before a source set it. */
  private displaced = new Map<string, string | undefined>();
  /** Those that stay set when the source's server is left. */
  private lasting: readonly string[] = [];

  constructor(variables: Pick<Variables, 'get' | 'set'>) {
    this.variables = variables;
  }

  /** Sets a source's in place of the last one's, all or none. Gives the way back, for a connection that is refused. */
  apply({ variables, lastingVariables }: Pick<OpenedSource, 'variables' | 'lastingVariables'>): () => void {
    const wanted = { ...variables, ...lastingVariables };
    const undo = this.snapshot([...this.displaced.keys(), ...Object.keys(wanted)]);
    try {
      this.withdrawAllBut(lastingVariables ? [] : this.lasting);
      if (lastingVariables) this.lasting = Object.keys(lastingVariables);
      for (const [name, value] of Object.entries(wanted)) this.displace(name, value);
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  private withdrawAllBut(kept: readonly string[]): void {
    for (const [name, value] of this.displaced) {
      if (kept.includes(name)) continue;
      this.variables.set(name, value);
      this.displaced.delete(name);
    }
  }

  private displace(name: string, value: string): void {
    if (!this.displaced.has(name)) this.displaced.set(name, this.variables.get(name));
    this.variables.set(name, value);
  }

  /** Gives a way to bring back the present state, with the values of these variables. */
  private snapshot(names: readonly string[]): () => void {
    const displaced = new Map(this.displaced);
    const { lasting } = this;
    const values = names.map((name) => [name, this.variables.get(name)] as const);
    return () => {
      this.displaced = displaced;
      this.lasting = lasting;
      for (const [name, value] of values) this.variables.set(name, value);
    };
  }
}
