import type { NamedQuery } from 'tusq';
import {
  asName,
  asText,
  configurationSection,
  FieldReader,
  InvalidValue,
  listOf,
  mappingOf,
  mergeByName,
  tokenize,
} from 'tusq/kit';

const ARGUMENT_LIMIT = 100;

/** The highest `$N` in a statement. */
export function parameterCount(sql: string): number {
  let highest = 0;
  for (const { kind, text } of tokenize(sql, true)) {
    if (kind === 'parameter') highest = Math.max(highest, Number(text.slice(1)));
  }
  return highest;
}

export function asQuery(input: unknown): NamedQuery {
  const fields = new FieldReader(typeof input === 'string' ? { sql: input } : input);
  const sql = fields.required('sql', asText);
  const summary = fields.optional('summary', asText);
  const names = fields.optional('args', listOf(asName));
  fields.refuseOthers();

  const count = parameterCount(sql);
  if (count > ARGUMENT_LIMIT) throw new InvalidValue(`a query may have at most ${ARGUMENT_LIMIT} arguments`);
  if (names && names.length !== count) {
    throw new InvalidValue('args must give one name for each of $1, $2 and so on in the SQL');
  }
  const args = names ?? Array.from({ length: count }, (_, index) => `arg${index + 1}`);
  return { sql, summary, args };
}

export const queriesSection = configurationSection({
  name: 'queries',
  summary: 'Statements by name, which \\run runs.',
  schema: mappingOf(asQuery),
  // A query does nothing until the user runs it by name.
  allowUntrusted: true,
  merge: mergeByName,
});
