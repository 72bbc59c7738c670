import { COMMANDS, parseRule, ruleNamed, ruleNameOf, type Pattern, type Rules } from 'tusq/grammar';

/** Rules for text that is no whole SQL statement. They call those of the grammar. */
const FRAGMENTS: Rules = {
  /** Where reading starts again after something that the grammar does not know. */
  stray_clause: `
    data_statement | FROM sources [ where ] query_tail | join ... [ where ] query_tail | where query_tail
    | { GROUP BY | HAVING | RETURNING | ~AND | ~OR | ~ON } expressions query_tail | order_by | :: type
    | ( expressions )`,
  query_tail: `grouping [ order_by ] [ query_end ]`,

  /** The line after a backslash command, where a file's name need not be in quotes. */
  client_copy: `
    <@readable> [ columns ] FROM [ STDIN | PSTDIN | program ] { <?file> | ~{ <path-part> ... } copy_options [ where ] }
    | copied TO [ STDOUT | PSTDOUT | program ] { <?file> | ~{ <path-part> ... } copy_to_options }`,
};

const parsed = new Map(Object.entries(FRAGMENTS).map(([name, source]) => [name, parseRule(source)]));

export const patternOf = (rule: string): Pattern => parsed.get(rule) ?? ruleNamed(rule);

/** Most commands start with one of these, as their names do. */
const DEFINING_VERB = /^(create|alter|drop)_/;

/** Any command that could start with the word. Rules are parsed on first use, so each that is left out saves time. */
export function commandsStartingWith(word: string | undefined): Pattern {
  const names = COMMANDS.map(ruleNameOf).filter((name) => !DEFINING_VERB.test(name) || name.startsWith(`${word}_`));
  return { type: 'choice', parts: names.map((name) => ({ type: 'rule', name })) };
}
