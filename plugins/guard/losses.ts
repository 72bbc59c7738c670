import type { Shell } from 'tusq';
import { pluralize } from 'tusq/kit';
import { Catalog, type RowCount } from './catalog.ts';
import type { Danger } from './dangers.ts';

const MAX_LISTED = 8;
const QUALIFIERS = { exact: '', estimate: 'about ', 'lower-bound': 'more than ' };

/** Such as ` (about 1,200 rows)`. */
function rowCountNote(rows: RowCount | undefined): string {
  if (!rows) return '';
  const { accuracy, count } = rows;
  return ` (${QUALIFIERS[accuracy]}${count.toLocaleString('en')} ${pluralize('row', count)})`;
}

function listed(lead: string, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const shown = names.slice(0, MAX_LISTED).join(', ');
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return [`  ${lead} ${shown}${more}.`];
}

async function dropped(catalog: Catalog, { kind, name, cascade }: Danger & { action: 'drop' }): Promise<string[]> {
  if (kind === 'owned by') return [`DROP would remove all that ${name} owns in this database.`];
  if (kind === '') return [`DROP would remove ${name}${cascade ? ', and all that depends on it' : ''}.`];
  const opening = `DROP would remove ${kind} ${name}`;
  if (kind === 'database') {
    const size = await catalog.databaseSize(name);
    return [`${opening}${size ? ` (${size})` : ''}.`];
  }
  if (kind === 'schema') {
    const contents = cascade ? await catalog.schemaContents(name) : [];
    return [`${opening}.`, ...listed('With it would go', contents)];
  }
  const rows = await catalog.rowsOf(name);
  const dependents = cascade ? await catalog.dependents(name) : [];
  return [`${opening}${rowCountNote(rows)}.`, ...listed('With it would go', dependents)];
}

async function lossFrom(catalog: Catalog, danger: Danger): Promise<string[]> {
  if (danger.action === 'drop') return dropped(catalog, danger);
  const only = 'only' in danger && danger.only;
  const rows = await catalog.rowsOf(danger.table, only);
  const table = danger.table + rowCountNote(rows);
  switch (danger.action) {
    case 'drop-column':
      return [`DROP would remove column ${danger.column} from ${table}.`];
    case 'update':
      return [`UPDATE without WHERE would change every row of ${table}.`];
    case 'delete': {
      const referring = await catalog.referring(danger.table, 'cascading');
      return [`DELETE without WHERE would remove every row of ${table}.`, ...listed('It would cascade to', referring)];
    }
    case 'truncate': {
      const referring = danger.cascade ? await catalog.referring(danger.table, 'all') : [];
      return [`TRUNCATE would remove every row of ${table}.`, ...listed('It would also empty', referring)];
    }
  }
}

/** Says what the statements would destroy, a sentence a line. */
export async function describeLosses(shell: Shell, dangers: readonly Danger[]): Promise<string[]> {
  const catalog = new Catalog(shell);
  const lines: string[] = [];
  for (const danger of dangers) lines.push(...(await lossFrom(catalog, danger)));
  return lines;
}
