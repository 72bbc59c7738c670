import { quoted } from '../problem.ts';

/** Some writers store 0 for a formula that they cannot work out. A true 0 looks the same, so this only warns. */
export class Placeholders {
  private readonly withFormulas = new Set<number>();
  private readonly withResults = new Set<number>();

  observe(column: number, isNonZero: boolean): void {
    this.withFormulas.add(column);
    if (isNonZero) this.withResults.add(column);
  }

  warning(nameOf: (column: number) => string): string | undefined {
    const columns = [...this.withFormulas].filter((column) => !this.withResults.has(column));
    if (columns.length === 0) return undefined;
    const names = columns.map((column) => quoted(nameOf(column))).join(', ');
    return `every formula in ${names} was saved as 0, and may never have been worked out (open and save the workbook in a spreadsheet)`;
  }
}
