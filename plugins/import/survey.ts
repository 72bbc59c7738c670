import { optionWith, Question } from './decide.ts';
import { RowChecks } from './file/row-checks.ts';
import type { Row, TableFile } from './file/table-file.ts';
import { columnFor, isNamed } from './matching.ts';
import { columnNamer, nameByPosition, plainName } from './names.ts';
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
  /** What options call it. */
  readonly heading: string;
  readonly name: string;
  /** An empty cell is the empty string, since null is not allowed. */
  readonly keepsEmpty: boolean;
}

export interface Plan {
  readonly columns: readonly PlannedColumn[];
  /** The cells that stand for null, besides the empty one. */
  readonly nulls: readonly string[];
  readonly hasEmptyStrings: boolean;
}

interface Field {
  readonly position: number;
  readonly heading: string;
  readonly name: string;
  readonly target: TableColumn | undefined;
  readonly survey: ColumnSurvey;
  firstFilledLine?: number;
}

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
  private readonly nameColumn: (heading: string, position: number) => string;
  private readonly fields: Field[] = [];
  private readonly names: string[] = [];
  private headingsSeen = 0;

  constructor(source: TableFile, table: Table, options: Options) {
    this.source = source;
    this.table = table;
    this.options = options;
    this.nameColumn = columnNamer(options.exact ? (heading) => heading : plainName);
    this.nulls = source.isJson ? options.null.map((text) => JSON.stringify(text)) : options.null;
    this.conventions = {
      dates: { fromOption: options.dates as DateOrder | undefined, proven: new Set() },
      decimal: {
        fromOption: options.decimal as DecimalMark | undefined,
        proven: new Set(),
        delimiter: source.delimiter,
      },
    };
  }

  async run(): Promise<Plan> {
    const { source, options, table } = this;
    const checks = new RowChecks(source, options);
    for await (const rows of source.rows()) {
      checks.observe(rows);
      this.addFields();
      for (const row of rows) this.observe(row);
    }
    checks.finish();
    this.checkNamedColumns();
    // A column with neither a name nor a value comes from a separator at the end of each line.
    const fields = this.fields.filter(({ heading, target, firstFilledLine }) => heading || target || firstFilledLine);
    // A table may have no columns, or only generated ones, and rows all the same.
    const takesNoValues = options.exact && table.columns?.every(({ isGenerated }) => isGenerated);
    if (fields.length === 0 && !takesNoValues) throw new Problem('there are no columns to load');
    for (const { survey } of fields) survey.shareEvidence();
    const columns = fields.map((field) => this.settle(field));
    return { columns, nulls: this.nulls, hasEmptyStrings: source.hasEmptyStrings ?? false };
  }

  private observe(row: Row): void {
    const { cells, line } = row;
    const { nulls } = this;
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
      // Named first, so that leaving out a column does not rename those after it.
      const name = this.nameColumn(heading, position);
      this.names.push(name);
      if (isNamed(options.ignore, heading, position) || options.ignore.includes(name)) continue;
      const target = this.targetOf(heading, name);
      if (target?.isGenerated) continue;
      const survey = this.surveyFor(target, isNamed(options.text, heading, position) || options.text.includes(name));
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
    if (match) {
      const ignoring = { option: optionWith('ignore', name), purpose: 'to leave it out' };
      throw new Question(`${quoted(heading)} is the second heading for column ${quoted(match.name)}`, undefined, [
        ignoring,
      ]);
    }
    throw new Problem(`table ${this.table.name} has no column ${quoted(heading)}`, {
      hint:
        `Its columns are ${columns.map((other) => other.name).join(', ')}. ` +
        (isLost
          ? `Use --no-header if the file has no names, or --skip=${this.source.headerLine} --no-header to pass over them.`
          : `Use ${optionWith('ignore', name)} to leave it out.`),
    });
  }

  private surveyFor(target: TableColumn | undefined, isText: boolean): ColumnSurvey {
    const { conventions, source } = this;
    if (this.options.exact && !source.isJson) return asWritten();
    if (isText) return source.isJson ? declaredJson('text', true, conventions) : asWritten();
    if (target) return (source.isJson ? declaredJson : declared)(target.baseType, target.isText, conventions);
    return (source.isJson ? inferredJson : inferred)(conventions);
  }

  private checkNamedColumns(): void {
    const { headings } = this.source;
    const stray = [...this.options.text, ...this.options.ignore].find(
      (name) => !this.names.includes(name) && !headings.some((heading, position) => isNamed([name], heading, position)),
    );
    if (stray !== undefined) throw new Problem(`the file has no column ${quoted(stray)}`);
  }

  private settle({ position, heading, name, target, survey, firstFilledLine }: Field): PlannedColumn {
    if (this.table.columns && !target) {
      throw new Problem(`table ${this.table.name} has no column for field ${position + 1}, which has no heading`, {
        line: firstFilledLine,
        hint: `Use --ignore=${nameByPosition(position)} to leave it out.`,
      });
    }
    try {
      const reading = survey.settle();
      const keepsEmpty =
        !this.source.isJson && !this.options.exact && target !== undefined && target.isText && target.notNull;
      const type = target?.type ?? reading.type;
      return { ...reading, position, heading: heading || nameByPosition(position), name, keepsEmpty, type };
    } catch (error) {
      throw inColumn(error, name);
    }
  }
}
