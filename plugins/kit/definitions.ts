import type { Cell, CommandContext, Database } from '../../core/api/index.ts';
import { fail } from '../../core/errors.ts';
import { lookUpOne } from './catalog-reading.ts';
import { qualifyCatalogNames } from './listing/qualify.ts';

/** The SQL that would create a function or a view again. */
export interface Definition {
  /** The statement. It ends in a newline, unless it is empty. */
  readonly text: string;
  /** The number of lines before the line that the server's error messages call line 1. */
  readonly headerLines: number;
}

const BODY_START = /^(AS|BEGIN|RETURN) /;
const LINE_NUMBER_WIDTH = 7;

/** The server keeps an option as it was spelled. psql makes a clause of the check option only in these spellings. */
const IS_CHECK_CLAUSE = `option_name = 'check_option' and option_value = any('{local,cascaded}')`;

/** psql quotes these names itself, so `quote_all_identifiers` does not affect them. */
const isPlainWord = (text: string): string =>
  `(${text} collate "C" ~ '^[a-z_][a-z0-9_]*$'
    and not exists (select from pg_get_keywords() k where k.word = ${text} and k.catcode <> 'U'))`;

const quotedName = (name: string): string =>
  `case when ${isPlainWord(name)} then ${name} else quote_ident(${name}) end`;

const viewQuery = (): string => `
  select c.relkind as kind,
    concat(n.nspname, '.', c.relname) as plain_name,
    concat(${quotedName('n.nspname::text')}, '.', ${quotedName('c.relname::text')}) as name,
    pg_get_viewdef(c.oid, true) as query,
    array_to_string(array(
      select format(case when ${isPlainWord('option_value')} then '%s=%s' else '%s=%L' end,
        ${quotedName('option_name')}, option_value)
      from pg_options_to_table(c.reloptions) where not (${IS_CHECK_CLAUSE})), ', ') as options,
    (select upper(option_value) from pg_options_to_table(c.reloptions) where ${IS_CHECK_CLAUSE}) as check_option
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.oid = $1::regclass::oid`;

async function lookUp(database: Database, sql: string, name: string): Promise<Record<string, Cell> | undefined> {
  try {
    const { records } = await lookUpOne(database, qualifyCatalogNames(sql), [name]);
    return records[0];
  } catch (error) {
    if (!database.isServerError(error)) throw error;
    // The rest of the server's report would be about our query, not about what the user wrote.
    return fail(`${error.fields.S}:  ${error.fields.M}`);
  }
}

/**
 * Returns the definition of a function or procedure, given its name, its signature or its OID. Throws on an unknown
 * name. For an unknown OID the text is empty, as in psql.
 */
export async function functionDefinition(database: Database, name: string): Promise<Definition> {
  const referenceType = name.includes('(') ? 'regprocedure' : 'regproc';
  const row = await lookUp(database, `select pg_get_functiondef($1::${referenceType}::oid) as text`, name);
  const text = row?.text ?? '';
  const bodyStart = text.split('\n').findIndex((line) => BODY_START.test(line));
  return { text, headerLines: Math.max(0, bodyStart) };
}

/** Returns the definition of a view, given its name or its OID. Throws if there is no such view. */
export async function viewDefinition(database: Database, name: string): Promise<Definition> {
  const view = await lookUp(database, viewQuery(), name);
  // Only an OID gets this far without naming anything. The words are psql's.
  if (!view) fail('ERROR:  (not available)');
  if (view.kind !== 'v') fail(`"${view.plain_name}" is not a view`);
  const options = view.options ? `\n WITH (${view.options})` : '';
  const query = view.query?.replace(/;$/, '');
  const check = view.check_option ? `\n WITH ${view.check_option} CHECK OPTION` : '';
  return { text: `CREATE OR REPLACE VIEW ${view.name}${options} AS\n${query}${check}\n`, headerLines: 0 };
}

/** The header's lines get no number, so that the others have those of the server's error messages. */
function withLineNumbers({ text, headerLines }: Definition): string {
  const lines = text.split('\n').slice(0, -1);
  const numbered = lines.map((line, index) => {
    const number = index < headerLines ? '' : String(index - headerLines + 1);
    return `${number.padEnd(LINE_NUMBER_WIDTH)} ${line}\n`;
  });
  return numbered.join('');
}

/** Prints a definition to the query output as `\sf` does, with line numbers if the command was typed with `+`. */
export async function showDefinition({ suffix, output }: CommandContext, definition: Definition): Promise<void> {
  const text = suffix.includes('+') ? withLineNumbers(definition) : definition.text;
  if (output.query === output.stdout) await output.page(text);
  else output.query.write(text);
}
