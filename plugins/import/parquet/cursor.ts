import type { RowGroup } from 'hyparquet';
import { damaged, type ParquetFile } from './file.ts';
import type { Page, Stored } from './page-content.ts';
import { pagesOf } from './pages.ts';
import type { Leaf } from './shapes.ts';

/** Walks through the entries of one stored column in one row group. An entry is a value, a null or an empty list. */
export class Cursor {
  private readonly pages: Iterator<Page>;
  /** The definition level of an entry that has a value. */
  private readonly fullLevel: number;
  private page: Page | undefined;
  private entry = 0;
  private valueIndex = 0;

  constructor(pages: Iterator<Page>, fullLevel: number) {
    this.pages = pages;
    this.fullLevel = fullLevel;
    this.turnPage();
  }

  get isAtEnd(): boolean {
    return this.page === undefined;
  }

  /** How many of the optional and repeated fields above the next entry are present. */
  get definitionLevel(): number {
    if (!this.page) throw damaged('a column has too few values');
    const levels = this.page.definitionLevels;
    return levels.length === 0 ? this.fullLevel : levels[this.entry]!;
  }

  /** The depth of the list that the next entry continues, or 0 if it starts a row. */
  get repetitionLevel(): number {
    return this.page?.repetitionLevels[this.entry] ?? 0;
  }

  /** Moves past the next entry, and returns its value if it has one. */
  take(): Stored | undefined {
    const value = this.definitionLevel === this.fullLevel ? this.takeValue() : undefined;
    this.entry += 1;
    if (this.entry >= this.page!.count) this.turnPage();
    return value;
  }

  private takeValue(): Stored {
    const value = this.page!.values.at(this.valueIndex);
    this.valueIndex += 1;
    if (value === undefined) throw damaged('a page has too few values');
    return value;
  }

  private turnPage(): void {
    const next = this.pages.next();
    this.page = next.done ? undefined : next.value;
    this.entry = 0;
    this.valueIndex = 0;
  }
}

export function openCursor(file: ParquetFile, group: RowGroup, leaf: Leaf): Cursor {
  const pages = pagesOf(file, group.columns[leaf.index], { ...leaf, isText: leaf.scalar.isText ?? false });
  return new Cursor(pages, leaf.definitionLevel);
}
