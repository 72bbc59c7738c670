import type { Branch, Branches } from '../api/index.ts';
import type { Scanner } from '../lexer/scanner.ts';

export class BranchStack implements Branches {
  private readonly stack: Branch[] = [];

  constructor(private readonly scanner: Scanner) {}

  get innermost(): Branch | undefined {
    return this.stack.at(-1);
  }

  get skipping(): boolean {
    return this.stack.length > 0 && this.innermost?.state !== 'running';
  }

  open(state: Branch['state']): Branch {
    let mark = this.scanner.mark();
    const branch: Branch = {
      state,
      sawElse: false,
      markBuffer: () => {
        mark = this.scanner.mark();
      },
      restoreBuffer: () => this.scanner.restore(mark),
    };
    this.stack.push(branch);
    return branch;
  }

  close(): void {
    this.stack.pop();
  }
}
