// A query as the configuration file has it.
import { parameterCount } from './section.ts';

export interface Fields {
  readonly summary?: string;
  readonly sql: string;
  readonly args?: readonly string[];
}

export type Entry = string | Fields;

export function isFields(entry: unknown): entry is Fields {
  return typeof entry === 'object' && entry !== null && !Array.isArray(entry);
}

/** What takes the place of `old`, if there is one. It keeps the summary, and the arguments' names if they still fit. */
export function newEntry(old: unknown, sql: string, summary: string | undefined): Entry {
  if (!isFields(old)) return summary === undefined ? sql : { summary, sql };
  const fields = { ...old, sql };
  if (summary !== undefined) fields.summary = summary;
  if (fields.args?.length !== parameterCount(sql)) delete fields.args;
  return fields;
}
