import type * as Api from '../../../core/api/index.ts';
import { fail } from '../../../core/errors.ts';
import { quoteIdentifier } from '../../../core/text/quote.ts';
import { majorVersion } from '../../../core/version.ts';
import { isVariableOn } from '../commands.ts';
import { qualifyCatalogNames } from './qualify.ts';

/** A value, or a function that computes the value from the command's letters, its patterns or the server. */
export type PerRequest<Value> = Value | ((request: ListingRequest) => Value);

/** An SQL expression, or a function that returns one for a request. `undefined` leaves the column or condition out. */
export type SqlExpression = PerRequest<string | undefined>;

/** A field whose value is read as a Boolean. {@link asBoolean} returns one. */
export interface BooleanField {
  /** The SQL condition to select. */
  readonly condition: SqlExpression;
}

/** The expressions to select, each keyed by the name of the property that will hold its value. */
export type Fields = Readonly<Record<string, SqlExpression | BooleanField>>;

/** One selected row of {@link Fields}. A null, or a field that was left out, is an empty string or `false`. */
export type FieldValues<Selected extends Fields> = {
  readonly [Name in keyof Selected]: Selected[Name] extends BooleanField ? boolean : string;
};

/** One run of a listing: what the user asked for, and the means to look it up and print it. */
export class ListingRequest {
  /** The shell that runs the command. */
  readonly shell: Api.Shell;
  /** The command as it was typed, without the backslash: `dtS+`. */
  readonly typed: string;
  /** The letters that followed the command's name: `S+` for `\dtS+`. */
  readonly suffix: string;
  /** The command's arguments, in order. */
  readonly patterns: readonly string[];
  private readonly qualifiedQueries = new Map<string, string>();
  /** The lookups that have yet to be sent, and the results that they will have. */
  private batch: { lookups: Api.Lookup[]; results: Promise<Api.QueryResult[]> } | undefined;

  /** Creates a request for a command of your own. `listingCommand` creates one for each run of a listing. */
  constructor(context: Api.CommandContext, patterns: readonly string[]) {
    this.shell = context;
    this.typed = context.typed;
    this.suffix = context.suffix;
    this.patterns = patterns;
  }

  /** The first argument, if any. */
  get pattern(): string | undefined {
    return this.patterns[0];
  }

  /** Whether the command was typed with `+`. */
  get verbose(): boolean {
    return this.suffix.includes('+');
  }

  /** Whether the system's objects are wanted, because the command was typed with `S` or a pattern. */
  get includesSystem(): boolean {
    return this.suffix.includes('S') || this.pattern !== undefined;
  }

  /** The server's major version, such as 18. */
  get majorVersion(): number {
    return majorVersion(this.shell.database.serverVersion);
  }

  /** The major version of the psql that the shell matches, such as 18. */
  get psqlVersion(): number {
    return this.shell.variables.psqlVersion;
  }

  /** Returns whether a variable such as QUIET is on. */
  isOn(variable: string): boolean {
    return isVariableOn(this.shell.variables, variable);
  }

  /** Returns `value` or, if that is a function, its result for this request. */
  resolve<Value>(value: PerRequest<Value>): Value {
    if (typeof value !== 'function') return value;
    const compute = value as (request: ListingRequest) => Value;
    return compute(this);
  }

  /**
   * Selects the columns that apply, under their headings, and returns the result. `clauses` is the query from FROM on.
   * Selections that are awaited together, as by `Promise.all`, share one round trip and fail together.
   */
  async selectTable(
    columns: Readonly<Record<string, SqlExpression>>,
    clauses: string,
    parameters: readonly Api.Parameter[],
  ): Promise<Api.QueryResult> {
    if (this.shell.interruption.requested) fail();
    const selectList: string[] = [];
    for (const [heading, column] of Object.entries(columns)) {
      const expression = this.resolve(column);
      if (expression !== undefined) selectList.push(`${expression} as ${quoteIdentifier(heading)}`);
    }
    const sql = `select ${selectList.join(',\n  ')}\n${clauses}`;
    return this.lookUpInBatch({ sql: this.qualify(sql), parameters });
  }

  /** Selects as `selectTable` does, but returns each row as an object, for values that need work before printing. */
  async selectRows<Selected extends Fields>(
    fields: Selected,
    clauses: string,
    parameters: readonly Api.Parameter[],
  ): Promise<FieldValues<Selected>[]> {
    const entries = Object.entries(fields);
    const columns: Record<string, SqlExpression> = {};
    for (const [name, field] of entries) columns[name] = isBooleanField(field) ? field.condition : field;

    const { records } = await this.selectTable(columns, clauses, parameters);
    return records.map((record) => {
      const values: Record<string, string | boolean> = {};
      for (const [name, field] of entries) {
        const text = record[name] ?? '';
        values[name] = isBooleanField(field) ? text === 't' : text;
      }
      return values as FieldValues<Selected>;
    });
  }

  /** Prints a table, in expanded form if the command was typed with `x`. */
  print(table: Api.TextTable, overrides?: Partial<Api.PrintOptions>): Promise<void> {
    const fromSuffix: Partial<Api.PrintOptions> = this.suffix.includes('x') ? { expanded: 'on' } : {};
    return this.shell.printing.print(table, { ...fromSuffix, ...overrides });
  }

  private async lookUpInBatch(lookup: Api.Lookup): Promise<Api.QueryResult> {
    // The batch is sent from a microtask, so the caller can go on adding to it until it awaits.
    this.batch ??= { lookups: [], results: Promise.resolve().then(() => this.sendBatch()) };
    const position = this.batch.lookups.push(lookup) - 1;
    const results = await this.batch.results;
    return results[position]!;
  }

  private sendBatch(): Promise<Api.QueryResult[]> {
    const { lookups } = this.batch!;
    this.batch = undefined;
    return this.shell.database.lookUp(lookups);
  }

  /** Describing many objects sends the same few queries for each, so each text is qualified once. */
  private qualify(sql: string): string {
    const qualified = this.qualifiedQueries.get(sql) ?? qualifyCatalogNames(sql);
    this.qualifiedQueries.set(sql, qualified);
    return qualified;
  }
}

function isBooleanField(field: SqlExpression | BooleanField): field is BooleanField {
  return typeof field === 'object';
}
