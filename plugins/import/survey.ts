import type { Row, TableFile } from './file/table-file.ts';
import { columnFor, isNamed } from './matching.ts';
import { columnNamer } from './names.ts';
import type { Options } from './options.ts';
import { Problem, quoted } from './problem.ts';
import type { Table, TableColumn } from './table.ts';
import {
  asWritten,
  declared,
  inferred,
  type ColumnReading,
  type ColumnSurvey,
  type Conventions,
} from './values/column.ts';
import type { DateOrder } from './values/date-text.ts';
import { declaredJson, inferredJson } from './values/json-column.ts';
import type { DecimalMark } from './values/number-text.ts';

/** A column of the file, and where and how it is loaded. */
export interface PlannedColumn extends ColumnReading {
  readonly position: number;
  readonly name: string;
  /** An empty cell is the empty string, since null is not allowed. */
  readonly keepsEmpty: boolean;
}

export interface Plan {
  readonly columns: readonly PlannedColumn[];
  /** The cells that stand for null, besides the empty one. */
  readonly nulls: readonly string[];
}

interface Field {
  readonly position: number;
  readonly heading: string;
  readonly name: string;
  readonly target: TableColumn | undefined;
  readonly survey: ColumnSurvey;
  firstFilledLine?: number;
}

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** Names the column, and the line if the problem has none yet. */
export function inColumn(error: unknown, name: string, line?: number): unknown {
  if (!(error instanceof Problem)) return error;
  return new Problem(`column ${quoted(name)}: ${error.message}`, { ...error, line: error.line ?? line });
}

/** Reads the whole file before anything is loaded, since its last row can change what its first one means. */
export class Survey {
  private readonly source: TableFile;
  private readonly table: Table;
  private readonly options: Options;
  private readonly conventions: Conventions;
  private readonly nulls: readonly string[];
  private readonly nameColumn = columnNamer();
  private readonly fields: Field[] = [];
  private headingsSeen = 0;

  constructor(source: TableFile, table: Table, options: Options) {
    this.source = source;
    this.table = table;
    this.options = options;
    this.nulls = source.isJson ? options.null.map((text) => JSON.stringify(text)) : options.null;
    this.conventions = {
      dates: { fromOption: options.dates as DateOrder | undefined, proven: new Set() },
      decimal: {
        fromOption: options.decimal as DecimalMark | undefined,
        proven: new Set(),
        isPointAmbiguous: source.delimiter === ';',
      },
    };
  }

  async run(): Promise<Plan> {
    let last: Row | undefined;
    for await (const rows of this.source.rows()) {
      this.addFields();
      for (const row of rows) this.observe(row);
      last = rows.at(-1) ?? last;
    }
    if (last && this.options.footer === undefined && !this.source.isJson) refuseTotals(last);
    this.checkNamedColumns();
    // A column with neither a name nor a value comes from a separator at the end of each line.
    const fields = this.fields.filter(({ heading, target, firstFilledLine }) => heading || target || firstFilledLine);
    if (fields.length === 0) throw new Problem('there are no columns to load');
    for (const { survey } of fields) survey.shareEvidence();
    return { columns: fields.map((field) => this.settle(field)), nulls: this.nulls };
  }

  private observe(row: Row): void {
    const { cells, line } = row;
    const { nulls } = this;
    this.source.check?.(row);
    for (const field of this.fields) {
      const cell = cells[field.position];
      if (!cell || (nulls.length > 0 && nulls.includes(cell))) continue;
      field.firstFilledLine ??= line;
      field.survey.observe(cell, line);
    }
  }

  private addFields(): void {
    const { source, options } = this;
    for (; this.headingsSeen < source.headings.length; this.headingsSeen += 1) {
      const position = this.headingsSeen;
      const heading = source.headings[position]!;
      if (isNamed(options.ignore, heading, position)) continue;
      const name = this.nameColumn(heading, position);
      const target = this.targetOf(heading, name);
      if (target?.isGenerated) continue;
      const survey = this.surveyFor(target, isNamed(options.text, heading, position));
      this.fields.push({ position, heading, target, survey, name: target?.name ?? name });
    }
  }

  /** `name` is what a new table would call the column, so a file matches the table that was made from it. */
  private targetOf(heading: string, name: string): TableColumn | undefined {
    const { columns } = this.table;
    if (!columns) return undefined;
    if (this.options.noHeader) return columns.filter(({ isGenerated }) => !isGenerated)[this.fields.length];
    const isFree = (column: TableColumn): boolean => !this.fields.some(({ target }) => target === column);
    const match = columnFor(heading, columns);
    const column = match && isFree(match) ? match : columns.find((other) => other.name === name && isFree(other));
    if (column || heading === '') return column;
    const headings = this.source.headings;
    const isLost = !this.source.isJson && !headings.some((other) => columnFor(other, columns));
    if (match) throw new Problem(`${quoted(heading)} is the second heading for column ${quoted(match.name)}`);
    throw new Problem(`table ${this.table.name} has no column ${quoted(heading)}`, {
      hint:
        `Its columns are ${columns.map((other) => other.name).join(', ')}. ` +
        (isLost ? 'Use --no-header if the file has no names.' : `Use --ignore=${name} to leave it out.`),
    });
  }

  private surveyFor(target: TableColumn | undefined, isText: boolean): ColumnSurvey {
    const { conventions, source } = this;
    if (isText) return source.isJson ? declaredJson('text', true, conventions) : asWritten();
    if (target) return (source.isJson ? declaredJson : declared)(target.baseType, target.isText, conventions);
    return (source.isJson ? inferredJson : inferred)(conventions);
  }

  private checkNamedColumns(): void {
    const { headings } = this.source;
    const stray = [...this.options.text, ...this.options.ignore].find(
      (name) => !headings.some((heading, position) => isNamed([name], heading, position)),
    );
    if (stray !== undefined) throw new Problem(`the file has no column ${quoted(stray)}`);
  }

  private settle({ position, name, target, survey, firstFilledLine }: Field): PlannedColumn {
    if (this.table.columns && !target) {
      throw new Problem(`table ${this.table.name} has no column for field ${position + 1}, which has no heading`, {
        line: firstFilledLine,
        hint: `Use --ignore=column_${position + 1} to leave it out.`,
      });
    }
    try {
      const reading = survey.settle();
      const keepsEmpty = !this.source.isJson && target !== undefined && target.isText && target.notNull;
      return { ...reading, position, name, keepsEmpty, type: target?.type ?? reading.type };
    } catch (error) {
      throw inColumn(error, name);
    }
  }
}

function refuseTotals({ cells, line }: Row): void {
  const [label = '', ...rest] = cells.filter((cell) => cell !== '');
  if (!TOTAL.test(label) || rest.length === 0 || rest.some((cell) => /\p{L}{2}/u.test(cell!))) return;
  throw new Problem('the last row looks like a total, not like data', {
    line,
    hint: 'Use --footer=1 to leave it out, or --footer=0 to load it.',
  });
}
