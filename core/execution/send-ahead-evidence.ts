// Decides which statements may be sent before the results of earlier ones have been shown. A statement qualifies only
// if the whole of it has one of the forms below, which leave no place for a function, an operator, a cast or a view to
// run. Any of those could be the user's own, even under a built-in name, and could do what no rollback undoes.
import { isSignificant, tokenize } from '../lexer/tokens.ts';
import type { Session } from '../wire/session.ts';

/**
 * - `constants` is a SELECT that touches nothing, and so is harmless even outside a transaction block.
 * - `change` leaves nothing behind after a rollback, and cannot end the transaction.
 * - `copy` is a change whose data follows in the script.
 */
export type AheadKind = 'constants' | 'change' | 'copy';

/** Longer statements gain nothing, and are not looked at. */
const LONGEST_STATEMENT = 8000;

// The forms are regular expressions over a statement's outline: see `outlineOf`.
const oneOf = (...forms: string[]): string => `(?:${forms.join('|')})`;
const listOf = (form: string): string => `${form}(?: , ${form})*`;
const whole = (...forms: string[]): RegExp => new RegExp(`^${oneOf(...forms)}(?: ;)?$`);

const WORD = String.raw`(?:[a-z_][\w$]*|"\w*")`;
const NAME = String.raw`${WORD}(?: \. ${WORD})?`;
const COLUMNS = String.raw`\( ${listOf(WORD)} \)`;
const CONSTANT = oneOf("'", '(?:- )?0', 'null', 'true', 'false', 'current_date', 'current_timestamp');
const ROW = String.raw`\( ${listOf(oneOf(CONSTANT, 'default'))} \)`;
const TEXT = '[^;]*';
/** Parentheses with all that they hold, nested up to six deep. */
const GROUP = [1, 2, 3, 4, 5].reduce((inner) => String.raw`\((?:[^();]|${inner})*\)`, String.raw`\([^();]*\)`);
/** The server evaluates parts of generated columns and exclusion constraints, including those that LIKE copies. */
const TABLE_ELEMENTS = String.raw`(?!.*(?: as \(| exclude |[(,] like ))${GROUP}`;
const KEY_OPTION = '(?:on (?:delete|update) (?:cascade|restrict|no action|set null)|deferrable|initially deferred)';
const CONSTRAINT = oneOf(
  `(?:primary key|unique) ${COLUMNS}`,
  `foreign key ${COLUMNS} references ${NAME}(?: ${COLUMNS})?(?: ${KEY_OPTION})*`,
);
const IDENTITY = `add generated (?:always|by default) as identity ${GROUP}`;
/** One action only: after a comma, another could add a column and run its default. */
const TABLE_ACTION = oneOf(
  `add (?:constraint ${WORD} )?${CONSTRAINT}`,
  `alter column ${WORD} (?:set default (?:[^(),;]|${GROUP})+|${IDENTITY})`,
);

const CONSTANTS = whole(`select ${listOf(`${CONSTANT}(?: as ${WORD})?`)}`);
const COPY = whole(String.raw`copy ${NAME}(?: ${COLUMNS})? from stdin(?: with)?(?: csv| \( format csv \))?`);
const CHANGE = whole(
  `insert into ${NAME}(?: ${COLUMNS})?(?: overriding system value)? values ${listOf(ROW)}(?: on conflict do nothing)?`,
  `create (?:temp |temporary |unlogged )?table (?:if not exists )?${NAME} ${TABLE_ELEMENTS}`,
  `create (?:unique )?index (?:${WORD} )?on (?:only )?${NAME}(?: using btree)? ${COLUMNS}`,
  `create schema ${WORD}`,
  `create type ${NAME} as enum ${GROUP}`,
  // These name functions, but only store the names.
  `create (?:sequence|trigger|(?:or replace )?view) ${TEXT}`,
  `create (?:or replace )?(?:function|procedure) (?=.* language (?:sql|plpgsql)(?: |$))${TEXT}`,
  `alter table (?:only )?${NAME} ${TABLE_ACTION}`,
  `alter (?:table|view|sequence|schema|type|domain|function|procedure) ${NAME}(?: ${GROUP})? owner to ${WORD}`,
  String.raw`alter sequence ${NAME} owned by ${NAME} \. ${WORD}`,
  `(?:comment on|grant|revoke|drop (?:table|view|index|sequence)) ${TEXT}`,
);

/** Outside a transaction block few statements qualify, so only this spelling is looked for, which takes no lexing. */
const SIMPLE_CONSTANT = String.raw`(?:-?\d+|'[^'\\]*'|null|true|false)(?: as \w+)?`;
const SIMPLE_CONSTANTS = new RegExp(`^select ${SIMPLE_CONSTANT}(?:, ?${SIMPLE_CONSTANT})*;?$`, 'i');

/** Only a name with its schema is sure to mean the same sequence in both statements. */
const SEQUENCE = String.raw`(?:\w+|"\w+") \. (?:\w+|"\w+")(?= [^.]|$)`;
const NEW_SEQUENCE = new RegExp(
  String.raw`^(?:create sequence|alter table .* as identity \( sequence name) (${SEQUENCE})`,
);
const SETVAL = /^select pg_catalog\.setval\('([\w.$"]+)', -?\d+(?:, (?:true|false))?\);?$/i;

/** Classifies the statements of one script, in their order. */
export class Evidence {
  /** The sequences that the open transaction has created. A rollback removes them, and so undoes their `setval`. */
  private readonly newSequences = new Set<string>();
  /** Where the session stands if nothing has run but the statements that were classified here. */
  private expected: { session?: Session; commandCount: number } = { commandCount: 0 };

  /** Returns `undefined` for a statement that must wait. `unanswered` counts those that have yet to be finished. */
  kindOf(sql: string, session: Session, unanswered: number): AheadKind | undefined {
    if (session.transaction === 'failed' || sql.length > LONGEST_STATEMENT || sql.includes('\0')) return undefined;
    if (session.transaction === 'idle') return SIMPLE_CONSTANTS.test(sql) ? 'constants' : undefined;
    const outline = outlineOf(sql, session.standardStrings);

    // Any other statement may have ended the transaction, or renamed a sequence.
    const commandCount = session.commands.count + unanswered;
    if (session !== this.expected.session || commandCount !== this.expected.commandCount) this.newSequences.clear();
    const kind = this.kindInBlock(sql, outline);
    if (kind) this.expected = { session, commandCount: commandCount + 1 };
    return kind;
  }

  private kindInBlock(sql: string, outline: string): AheadKind | undefined {
    if (CHANGE.test(outline)) {
      const created = NEW_SEQUENCE.exec(outline)?.[1];
      if (created) this.newSequences.add(created);
      return 'change';
    }
    if (COPY.test(outline)) return 'copy';
    if (CONSTANTS.test(outline)) return 'constants';
    const sequence = SETVAL.exec(sql)?.[1];
    return sequence && this.newSequences.has(outlineOf(sequence, true)) ? 'change' : undefined;
  }
}

/**
 * Returns a statement's tokens with a space between each two: words in lower case, `'` for each string and `0` for each
 * number. An unusual quoted name becomes `""`, so that no user's text can pass for syntax.
 */
function outlineOf(sql: string, standardStrings: boolean): string {
  const parts: string[] = [];
  for (const token of tokenize(sql, standardStrings)) {
    const { kind, text } = token;
    if (kind === 'string') parts.push("'");
    else if (kind === 'number') parts.push('0');
    else if (kind === 'quoted-identifier') parts.push(/^"\w+"$/.test(text) ? text : '""');
    else if (isSignificant(token)) parts.push(text.toLowerCase());
  }
  return parts.join(' ');
}
