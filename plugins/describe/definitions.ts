import type { Command } from 'tusq';
import { joined } from './engine/expressions.ts';
import { Request } from './engine/request.ts';
import { phrase } from './engine/text.ts';
import { RELATIONS } from './relation/relation.ts';

/** A kind of object whose CREATE statement can be shown. */
interface Definable {
  readonly command: string;
  readonly noun: string;
  /** The type that turns what the user wrote into an OID. */
  readonly referenceType: (name: string) => string;
  readonly definition: (oid: string, request: Request) => Promise<string>;
  /** The line that is number 1, as in the server's error messages. */
  readonly firstLine: RegExp;
}

const FUNCTION: Definable = {
  command: 'sf',
  noun: 'function',
  referenceType: (name) => (name.includes('(') ? 'regprocedure' : 'regproc'),
  async definition(oid, request) {
    const [row] = await request.rows({ text: 'pg_get_functiondef($1::oid)' }, '', [oid]);
    return row?.text ?? '';
  },
  firstLine: /^(AS|BEGIN|RETURN) /,
};

const VIEW_FIELDS = {
  kind: 'c.relkind',
  plainName: `concat(n.nspname, '.', c.relname)`,
  name: `format('%I.%I', n.nspname, c.relname)`,
  query: 'pg_get_viewdef(c.oid, true)',
  options: joined(
    `select format(case when quote_ident(option_value) = option_value then '%I=%s' else '%I=%L' end,
      option_name, option_value) from pg_options_to_table(c.reloptions) where option_name <> 'check_option'`,
    ', ',
  ),
  check: `(select upper(option_value) from pg_options_to_table(c.reloptions) where option_name = 'check_option')`,
};

const VIEW: Definable = {
  command: 'sv',
  noun: 'view',
  referenceType: () => 'regclass',
  async definition(oid, request) {
    const [view] = await request.rows(VIEW_FIELDS, `from ${RELATIONS.from} where c.oid = $1`, [oid]);
    if (view?.kind !== 'v') return request.shell.fail(`"${view?.plainName ?? oid}" is not a view`);
    const head = phrase('\n ', `CREATE OR REPLACE VIEW ${view.name}`, view.options && `WITH (${view.options})`);
    const body = phrase('\n ', view.query.replace(/;$/, ''), view.check && `WITH ${view.check} CHECK OPTION`);
    return `${head} AS\n${body}\n`;
  },
  firstLine: /^/,
};

async function definitionOf(kind: Definable, name: string, request: Request): Promise<string> {
  const { database, fail } = request.shell;
  try {
    const [object] = await request.rows({ oid: `$1::${kind.referenceType(name)}::oid` }, '', [name]);
    return await kind.definition(object!.oid, request);
  } catch (error) {
    if (!database.isServerError(error)) throw error;
    // The rest of the report would be about our query, not about what the user wrote.
    return fail(`${error.fields.S}:  ${error.fields.M}`);
  }
}

function numbered(text: string, firstLine: RegExp): string {
  let number = 0;
  return text.replace(/[^\n]*\n/g, (line) => {
    if (number > 0 || firstLine.test(line)) number += 1;
    return `${String(number || '').padEnd(7)} ${line}`;
  });
}

function show(kind: Definable): Command<{ name?: string }> {
  return {
    name: kind.command,
    suffixes: '+',
    summary: `Show the definition of a ${kind.noun}, and with + number its lines.`,
    usage: kind.noun.toUpperCase(),
    args: { name: { lex: 'line', trimSemicolons: true, complete: kind.noun } },
    async run(context) {
      const { args, output, fail } = context;
      const request = new Request(context, []);
      const definition = await definitionOf(kind, args.name ?? fail(`${kind.noun} name is required`), request);
      const text = request.verbose ? numbered(definition, kind.firstLine) : definition;
      if (output.query === output.stdout) await output.page(text);
      else output.query.write(text);
    },
  };
}

export const definitionCommands = [FUNCTION, VIEW].map(show);
