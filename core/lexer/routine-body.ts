const ROUTINE_HEAD = /^create (or replace )?(function|procedure) /;
const HEAD_WORDS = 4;

/** Follows the words of a statement, since semicolons inside `BEGIN ATOMIC ... END` do not end it. */
export class RoutineBody {
  depth = 0;
  private head = '';
  private wordCount = 0;
  private inRoutine = false;

  /** False once the statement is known to define no routine, so that the scanner need not cut out its words. */
  get wantsWords(): boolean {
    return this.inRoutine || this.wordCount < HEAD_WORDS;
  }

  startStatement(): void {
    this.head = '';
    this.wordCount = 0;
    this.inRoutine = false;
  }

  see(word: string, insideParentheses: boolean): void {
    const lower = word.toLowerCase();
    if (this.wordCount === 0 && lower !== 'create') {
      this.wordCount = HEAD_WORDS;
    } else if (!this.inRoutine) {
      this.wordCount += 1;
      this.head += `${lower} `;
      this.inRoutine = ROUTINE_HEAD.test(this.head);
    } else if (insideParentheses) {
      return;
    } else if (lower === 'begin' || (lower === 'case' && this.depth > 0)) {
      this.depth += 1;
    } else if (lower === 'end' && this.depth > 0) {
      this.depth -= 1;
    }
  }
}
