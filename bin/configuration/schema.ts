import type { SectionContext } from '../../core/api/index.ts';
import { fail, messageOf } from '../../core/errors.ts';
import { FieldReader } from '../../plugins/kit/configuration/field-reader.ts';
import { keysOfMistake, parseValue } from '../../plugins/kit/configuration/parse-value.ts';
import { asText, listOf } from '../../plugins/kit/configuration/schemas.ts';
import type { Declarations } from './declarations.ts';

/** What a file holds, before it is checked. */
export interface ParsedFile {
  readonly path: string;
  readonly content: unknown;
}

/** The checked value of each section, by its name. */
export type Sections = ReadonlyMap<string, unknown>;

/** A missing space or colon makes a value part of its key, so what could be a value is left out. */
function showKey(key: string): string {
  if (/^[\w$-]+$/.test(key)) return key;
  const withoutValue = key.replace(/([:=]|(?<=password) ).+/is, '$1...');
  return JSON.stringify(withoutValue);
}

function showPlace(file: ParsedFile, keys: readonly string[]): string {
  return keys.length === 0 ? file.path : `${file.path}: ${keys.map(showKey).join('.')}`;
}

/** Fails with the file and the key of the first mistake that `read` meets. */
function readFields<Result>(file: ParsedFile, read: (fields: FieldReader) => Result): Result {
  try {
    return read(new FieldReader(file.content ?? {}));
  } catch (error) {
    return fail(`${showPlace(file, keysOfMistake(error))}: ${messageOf(error)}`);
  }
}

function asDisabledPlugins(input: unknown): string[] {
  const fields = new FieldReader(input ?? {});
  const disabled = fields.optional('disabled', (list) => parseValue(listOf(asText), list ?? [], undefined));
  fields.refuseOthers();
  return disabled ?? [];
}

/** `plugins.disabled`, the one setting that belongs to no plugin. It decides whose sections are read. */
export function readDisabledPlugins(file: ParsedFile): string[] {
  return readFields(file, (fields) => fields.optional('plugins', asDisabledPlugins) ?? []);
}

/** Checks each section of a file by the schema of the plugin that declares it. */
export function readSections(file: ParsedFile, declarations: Declarations): Sections {
  function excusesUnknownKey(keys: readonly string[]): boolean {
    const suspects = declarations.broken.map(({ name }) => `"${name}"`);
    if (suspects.length === 0) return false;
    const reason = `it may belong to the broken plugin ${suspects.join(' or ')}`;
    declarations.access.warn(`${showPlace(file, keys)}: unknown key, ignored: ${reason}`);
    return true;
  }

  function readSection(name: string, input: unknown): unknown {
    // A key with nothing under it is null in YAML.
    const section = input === null ? undefined : declarations.section(name);
    const context: SectionContext = {
      connectionKeys: declarations.connectionKeys,
      excusesUnknownKey: (keys) => excusesUnknownKey([name, ...keys]),
    };
    return section && parseValue(section.schema, input, context);
  }

  return readFields(file, (fields) => {
    const sections = new Map<string, unknown>();
    for (const name of declarations.sectionNames) {
      const value = fields.optional(name, (input) => readSection(name, input));
      if (value !== undefined) sections.set(name, value);
    }
    fields.optional('plugins', asDisabledPlugins);
    fields.refuseOthers({ excuses: (key) => excusesUnknownKey([key]) });
    return sections;
  });
}
