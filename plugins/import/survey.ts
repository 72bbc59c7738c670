import type { ColumnOptions, FileColumn } from './column-options.ts';
import { optionWith, Question } from './decide.ts';
import { RowChecks } from './file/row-checks.ts';
import type { AwaitedType, Row, TableFile } from './file/table-file.ts';
import { columnFor } from './matching.ts';
import { columnNamer, nameByPosition, plainName } from './names.ts';
import type { Options } from './options.ts';
import type { Plan, PlannedColumn } from './plan.ts';
import { inColumn, Problem, quoted } from './problem.ts';
import type { ColumnType, Table, TableColumn } from './table.ts';
import type { Convention } from './values/ambiguity.ts';
import { asWritten, declared, hasSpellings, inferred, type ColumnSurvey, type Conventions } from './values/column.ts';
import type { DateOrder } from './values/date-text.ts';
import { declaredJson, inferredJson } from './values/json-column.ts';
import type { DecimalMark } from './values/number-text.ts';

/** What all the files of an import are surveyed for. */
export interface SurveyContext {
  readonly table: Table;
  readonly options: Options;
  readonly columnOptions: ColumnOptions;
  /** The decimal mark with which the session reads the type `money`. */
  readonly moneyMark: string | undefined;
}

interface Field extends FileColumn {
  readonly target: TableColumn | undefined;
  /** The type that the table, an option or the file itself gives to the column. */
  givenType: string | undefined;
  readonly awaited: AwaitedType | undefined;
  survey: ColumnSurvey;
  firstFilledLine?: number;
}

const TEXT_TYPE: ColumnType = { type: 'text', baseType: 'text', isText: true };

function optionFor(name: string, { fromOption, proven }: Convention<string>): string[] {
  const formats = fromOption === undefined ? [...proven] : [fromOption];
  return formats.length === 1 ? [`--${name}=${formats[0]}`] : [];
}

/** Reads the whole file before anything is loaded, since its last row can change what its first one means. */
export class Survey {
  private readonly source: TableFile;
  private readonly table: Table;
  private readonly options: Options;
  private readonly columnOptions: ColumnOptions;
  private readonly conventions: Conventions;
  private readonly nulls: readonly string[];
  private readonly nameColumn: (heading: string, position: number) => string;
  private readonly warnings: string[] = [];
  private readonly fields: Field[] = [];
  private headingsSeen = 0;

  constructor(source: TableFile, { table, options, columnOptions, moneyMark }: SurveyContext) {
    this.source = source;
    this.table = table;
    this.options = options;
    this.columnOptions = columnOptions;
    this.nameColumn = columnNamer(options.exact ? (heading) => heading : plainName);
    this.nulls = source.isJson ? options.null.map((text) => JSON.stringify(text)) : options.null;
    this.conventions = {
      dates: { fromOption: options.dates as DateOrder | undefined, proven: new Set() },
      decimal: {
        fromOption: options.decimal as DecimalMark | undefined,
        proven: new Set(),
        delimiter: source.delimiter,
        moneyMark,
      },
    };
  }

  async run(): Promise<Plan> {
    const { source, options, table, conventions } = this;
    const warning = source.selectColumn ? await this.selectColumns() : await this.readRows();

    // A column with neither a name nor a value comes from a separator at the end of each line.
    const fields = this.fields.filter(
      ({ heading, target, givenType, firstFilledLine }) => heading || target || givenType || firstFilledLine,
    );
    // A table may have no columns, or only generated ones, and rows all the same.
    const takesNoValues = options.exact && table.columns?.every(({ isGenerated }) => isGenerated);
    if (fields.length === 0 && !takesNoValues) throw new Problem('there are no columns to load');
    for (const { survey } of fields) survey.shareEvidence();
    return {
      columns: fields.map((field) => this.settle(field)),
      nulls: this.nulls,
      hasEmptyStrings: source.hasEmptyStrings ?? false,
      conventions: [...optionFor('dates', conventions.dates), ...optionFor('decimal', conventions.decimal)],
      warnings: warning ? [...this.warnings, warning] : this.warnings,
    };
  }

  /** Returns a warning about the file's last row, if there is one. */
  private async readRows(): Promise<string | undefined> {
    const checks = new RowChecks(this.source, this.options);
    for await (const rows of this.source.rows()) {
      const fitting = checks.observe(rows);
      this.addFields();
      for (const row of fitting) this.observe(row);
    }
    this.addFields();
    return checks.finish();
  }

  /** A file that declares its types leaves nothing to guess, unless it has strings where a date or a number is awaited. */
  private async selectColumns(): Promise<undefined> {
    this.addFields();
    let hasSpelledValues = false;
    for (const field of this.fields) {
      const { position, awaited, name } = field;
      const ownType = await this.source.selectColumn!(position, awaited).catch((error: unknown) => {
        throw inColumn(error, name);
      });
      field.givenType = awaited?.type ?? ownType;
      if (ownType === 'text' && awaited && hasSpellings(awaited.baseType)) hasSpelledValues = true;
      else field.survey = asWritten();
    }
    if (!hasSpelledValues || this.options.exact) return;
    for await (const rows of this.source.rows()) for (const row of rows) this.observe(row);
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
    const { headings } = this.source;
    for (; this.headingsSeen < headings.length; this.headingsSeen += 1)
      this.addField(headings[this.headingsSeen]!, this.headingsSeen);
  }

  private addField(heading: string, position: number): void {
    const { columnOptions } = this;
    const newHeading = columnOptions.newHeading({ heading, position, name: heading });
    // The column is named first, so that leaving it out does not rename those after it.
    const name = this.nameColumn(newHeading ?? heading, position);
    const column = { heading, position, name };
    const isText = columnOptions.isText(column);
    const namedType = columnOptions.typeOf(column);
    if (columnOptions.isIgnored(column)) return;

    const isByPosition = this.options.noHeader && newHeading === undefined;
    const target = isByPosition ? this.nextTarget() : this.targetNamed(newHeading ?? heading, name);
    if (target?.isGenerated) {
      this.warnings.push(`left out column ${quoted(target.name)}, whose values the table generates`);
      return;
    }
    if (target && namedType && namedType.type !== target.type)
      throw new Problem(`column ${quoted(target.name)} is ${target.type} already, and --type does not alter a table`);
    const type = target ?? namedType;
    const awaitedType = type ?? (isText ? TEXT_TYPE : undefined);
    const { moneyMark } = this.conventions.decimal;
    const awaited = awaitedType && { ...awaitedType, isChosen: namedType !== undefined, moneyMark };
    const survey = this.surveyFor(type, isText);
    this.fields.push({ ...column, name: target?.name ?? name, target, givenType: type?.type, awaited, survey });
  }

  private isFree(column: TableColumn): boolean {
    return !this.fields.some(({ target }) => target === column);
  }

  private nextTarget(): TableColumn | undefined {
    return this.table.columns?.find((column) => !column.isGenerated && this.isFree(column));
  }

  /** `name` is what a new table would call the column, so a file matches the table that was made from it. */
  private targetNamed(heading: string, name: string): TableColumn | undefined {
    const { columns } = this.table;
    if (!columns) return undefined;
    const match = columnFor(heading, columns);
    if (match && this.isFree(match)) return match;
    const namesake = columns.find((other) => other.name === name && this.isFree(other));
    if (namesake || heading === '') return namesake;

    const ignoring = { option: optionWith('ignore', name), purpose: 'to leave it out' };
    if (match)
      throw new Question(`${quoted(heading)} is the second heading for column ${quoted(match.name)}`, undefined, [
        ignoring,
      ]);
    const { headings, headerLine, isJson } = this.source;
    const noHeadingMatches = !isJson && !headings.some((other) => columnFor(other, columns));
    const advice = noHeadingMatches
      ? `Use --no-header if the file has no names, or --skip=${headerLine} --no-header to pass over them.`
      : `Use ${ignoring.option} to leave it out, or ${optionWith('rename', name)}=COLUMN to load it into one of them.`;
    const hint = `Its columns are ${columns.map((other) => other.name).join(', ')}. ${advice}`;
    throw new Problem(`table ${this.table.name} has no column ${quoted(heading)}`, { hint });
  }

  private surveyFor(type: ColumnType | undefined, isText: boolean): ColumnSurvey {
    const { conventions, source, options } = this;
    if (!source.isJson) {
      if (options.exact || isText) return asWritten();
      return type ? declared(type.baseType, type.isText, conventions) : inferred(conventions);
    }
    if (isText) return declaredJson('text', true, conventions);
    return type ? declaredJson(type.baseType, type.isText || options.exact, conventions) : inferredJson(conventions);
  }

  private settle({ position, heading, name, target, givenType, survey, firstFilledLine }: Field): PlannedColumn {
    if (this.table.columns && !target) {
      throw new Problem(`table ${this.table.name} has no column for field ${position + 1}, which has no heading`, {
        line: firstFilledLine,
        hint: `Use --ignore=${nameByPosition(position)} to leave it out.`,
      });
    }
    const tellsNullFromEmpty = this.source.isJson || this.source.selectColumn !== undefined || this.options.exact;
    const needsText = target !== undefined && target.isText && target.notNull;
    try {
      const reading = survey.settle();
      return {
        ...reading,
        type: givenType ?? reading.type,
        position,
        heading: heading || nameByPosition(position),
        name,
        keepsEmpty: needsText && !tellsNullFromEmpty,
        isBlank: firstFilledLine === undefined && givenType === undefined,
      };
    } catch (error) {
      throw inColumn(error, name);
    }
  }
}
