import type { Variable, VariableInfo, Variables } from '../api/index.ts';
import { fail } from '../errors.ts';
import { endOfName } from '../lexer/spans.ts';
import { PSQL_VERSION, TUSQ_VERSION } from '../version.ts';
import { SETTINGS, specialVariables, type Setting, type Settings } from './special.ts';
import { parseBoolean, readBoolean } from '../text/values.ts';

const settingsByName = new Map<string, Setting<unknown>>(Object.entries(SETTINGS));

export class VariableStore implements Variables {
  /** Filled by the constructor, and kept in step with the variables of the same names. */
  readonly settings = {} as Readonly<Settings>;
  private readonly values = new Map<string, string>();
  private readonly declared = new Map<string, Variable>();

  constructor() {
    for (const [name, { initial }] of settingsByName) this.set(name, initial);
    this.report('VERSION', `PostgreSQL ${PSQL_VERSION.name} (tusq ${TUSQ_VERSION})`);
    this.report('VERSION_NAME', PSQL_VERSION.name);
    this.report('VERSION_NUM', String(PSQL_VERSION.number));
    this.report('LAST_ERROR_MESSAGE', '');
    this.report('LAST_ERROR_SQLSTATE', '00000');
    for (const counter of ['COMMAND', 'RESULT', 'SYNC']) this.report(`PIPELINE_${counter}_COUNT`, '0');
  }

  get special(): VariableInfo[] {
    return specialVariables();
  }

  /** Takes on the variables of plugins. One that is known already stays as it is. */
  declare(variables: readonly Variable[]): void {
    for (const variable of variables) {
      if (settingsByName.has(variable.name) || this.declared.has(variable.name)) continue;
      this.declared.set(variable.name, variable);
      if (!this.values.has(variable.name)) this.report(variable.name, variable.initial);
    }
  }

  get(name: string): string | undefined {
    return this.values.get(name);
  }

  set(name: string, value: string | undefined): void {
    const isValid = name !== '' && endOfName(name, 0) === name.length;
    if (!isValid && value !== undefined) fail(`invalid variable name: "${name}"`);
    const setting = settingsByName.get(name);
    const declared = this.declared.get(name);
    if (!setting) return this.report(name, declared?.assign ? declared.assign(value) : value);
    const text = setting.normalise(value);
    Object.assign(this.settings, { [name]: setting.parse(text, name) });
    this.report(name, text);
  }

  /** Sets one of the variables that the shell reports in, which need no checks. */
  report(name: string, value: string | undefined): void {
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
  }

  entries(): [string, string][] {
    return [...this.values].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  isSetting(name: string): boolean {
    return settingsByName.has(name) || this.declared.get(name)?.assign !== undefined;
  }

  parseBoolean(text: string, subject: string): boolean;
  parseBoolean(text: string): boolean | undefined;
  parseBoolean(text: string, subject?: string): boolean | undefined {
    return subject === undefined ? readBoolean(text) : parseBoolean(text, subject);
  }
}
