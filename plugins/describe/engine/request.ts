import type { CommandContext, Parameter, PrintOptions, QueryResult, Shell, TextTable } from 'tusq';
import { qualify } from './qualify.ts';

/** Something that may depend on the command's letters, its patterns or the server. */
export type Varying<Value> = Value | ((request: Request) => Value);

/** An SQL expression, or `undefined` where it does not apply. */
export type Expression = Varying<string | undefined>;

/** An expression to be read as a boolean. */
export interface Flag {
  readonly flag: Expression;
}

export type Fields = Readonly<Record<string, Expression | Flag>>;

/** A null, and a field that does not apply, read as the empty string or `false`. */
export type Row<Of extends Fields> = { readonly [Name in keyof Of]: Of[Name] extends Flag ? boolean : string };

/** One use of a describe command: what was asked for, and the means to look it up and show it. */
export class Request {
  readonly shell: Shell;
  /** What follows the command's name, such as `S+`. */
  readonly suffix: string;
  /** What follows the `d`. */
  readonly letters: string;
  /** The arguments, in order. */
  readonly patterns: readonly string[];

  constructor(context: CommandContext, patterns: readonly string[]) {
    this.shell = context;
    this.suffix = context.suffix;
    this.letters = context.typed.slice(1);
    this.patterns = patterns;
  }

  get pattern(): string | undefined {
    return this.patterns[0];
  }

  get verbose(): boolean {
    return this.suffix.includes('+');
  }

  get includesSystem(): boolean {
    return this.suffix.includes('S') || this.pattern !== undefined;
  }

  get majorVersion(): number {
    return Math.floor(this.shell.database.serverVersion / 10000);
  }

  isOn(variable: 'QUIET' | 'HIDE_TABLEAM' | 'HIDE_TOAST_COMPRESSION'): boolean {
    const { variables } = this.shell;
    return variables.parseBoolean(variables.get(variable) ?? 'off') ?? false;
  }

  resolve<Value>(value: Varying<Value>): Value {
    return typeof value === 'function' ? (value as (request: Request) => Value)(this) : value;
  }

  /** Selects the columns that apply, under their headings. `rest` starts at FROM. */
  table(
    columns: Readonly<Record<string, Expression>>,
    rest: string,
    parameters: readonly Parameter[],
  ): Promise<QueryResult> {
    const selected = Object.entries(columns).flatMap(([heading, column]) => {
      const sql = this.resolve(column);
      return sql === undefined ? [] : [`${sql} as "${heading}"`];
    });
    if (this.shell.interruption.requested) this.shell.fail();
    return this.shell.database.query(qualify(`select ${selected.join(',\n  ')}\n${rest}`), parameters);
  }

  /** As `table`, for values that are worked on before they are shown. */
  async rows<Of extends Fields>(fields: Of, rest: string, parameters: readonly Parameter[]): Promise<Row<Of>[]> {
    const entries = Object.entries(fields);
    const columns = entries.map(([name, field]) => [name, isFlag(field) ? field.flag : field] as const);
    const { records } = await this.table(Object.fromEntries(columns), rest, parameters);
    return records.map((record) => {
      const values = entries.map(([name, field]) => [
        name,
        isFlag(field) ? record[name] === 't' : (record[name] ?? ''),
      ]);
      return Object.fromEntries(values) as Row<Of>;
    });
  }

  print(table: TextTable, overrides?: Partial<PrintOptions>): Promise<void> {
    return this.shell.printing.print(table, { ...(this.suffix.includes('x') && { expanded: 'on' }), ...overrides });
  }
}

function isFlag(field: Expression | Flag): field is Flag {
  return typeof field === 'object';
}
