import type { Encoding } from 'tusq';
import { encodingNamed } from 'tusq/kit';

/** A statement, and where it starts in the dump. */
export interface Located {
  readonly sql: string;
  readonly start: number;
}

const AUTHORIZATION = 'session authorization';
const ENCODING = 'client_encoding';
const SETTING_FORMS = [
  /^(?:SET|RESET) (SESSION AUTHORIZATION|ROLE)\b/i,
  /^SET ([\w.]+) *(?:=|TO\b)/i,
  /^SELECT pg_catalog\.set_config\('([\w.]+)', '[^']*', false\);$/i,
];

/** The session settings at one place in a dump, as the statements that made them. It never changes. */
export class Settings {
  readonly encoding: Encoding;
  readonly standardStrings: boolean;
  /** By the setting's name, in the order in which they ran. */
  private readonly statements: ReadonlyMap<string, Located>;

  constructor(statements: ReadonlyMap<string, Located> = new Map()) {
    this.statements = statements;
    this.encoding = encodingNamed(this.wordFor(ENCODING)?.toUpperCase() ?? 'SQL_ASCII');
    this.standardStrings = this.wordFor('standard_conforming_strings') !== 'off';
  }

  /** The settings after `statement`, or `undefined` if it is not one that makes a setting. */
  after(statement: Located): Settings | undefined {
    const form = SETTING_FORMS.find((pattern) => pattern.test(statement.sql));
    const name = form?.exec(statement.sql)?.[1]?.toLowerCase();
    if (name === undefined) return undefined;
    const statements = new Map(this.statements);
    statements.delete(name);
    return new Settings(statements.set(name, statement));
  }

  /** What brings a session that has `present` to these settings, as batches that must be sent one after another. */
  changesFrom(present: Settings): Located[][] {
    const resets: Located[] = [];
    for (const [name, { start }] of present.statements) {
      // The present user may lack the right to make the other settings.
      if (name === AUTHORIZATION || !this.statements.has(name)) resets.push({ sql: `RESET ${name};`, start });
    }
    const encoding = this.statements.get(ENCODING);
    // The server converts a whole batch before it runs any of it.
    const first = encoding && encoding.sql !== present.statements.get(ENCODING)?.sql ? [[encoding]] : [];
    return [...first, [...resets, ...this.statements.values()]];
  }

  private wordFor(name: string): string | undefined {
    return /(\w+)'?;$/.exec(this.statements.get(name)?.sql ?? '')?.[1];
  }
}
