import type { Shell } from 'tusq';
import { Catalog, type RowCount } from './catalog.ts';
import type { Danger } from './dangers.ts';

const MOST_LISTED = 8;
const QUALIFIERS = { exact: '', estimate: 'about ', 'lower-bound': 'more than ' };

function inBrackets(rows: RowCount | undefined): string {
  if (!rows) return '';
  return ` (${QUALIFIERS[rows.accuracy]}${rows.count.toLocaleString('en')} ${rows.count === 1 ? 'row' : 'rows'})`;
}

function listed(lead: string, names: readonly string[]): string[] {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.length === 0 ? [] : [`  ${lead} ${names.slice(0, MOST_LISTED).join(', ')}${more}.`];
}

async function dropped(catalog: Catalog, { kind, name, cascade }: Danger & { action: 'drop' }): Promise<string[]> {
  if (kind === 'owned by') return [`DROP would remove all that ${name} owns in this database.`];
  const opening = `DROP would remove ${kind && `${kind} `}${name}`;
  if (kind === '') return [`${opening}${cascade ? ', and all that depends on it' : ''}.`];
  if (kind === 'database') {
    const size = await catalog.databaseSize(name);
    return [`${opening}${size ? ` (${size})` : ''}.`];
  }
  if (kind === 'schema')
    return [`${opening}.`, ...listed('With it would go', cascade ? await catalog.schemaContents(name) : [])];
  return [
    `${opening}${inBrackets(await catalog.rowsOf(name))}.`,
    ...listed('With it would go', cascade ? await catalog.dependents(name) : []),
  ];
}

async function lossFrom(catalog: Catalog, danger: Danger): Promise<string[]> {
  if (danger.action === 'drop') return dropped(catalog, danger);
  const table = danger.table + inBrackets(await catalog.rowsOf(danger.table, 'only' in danger && danger.only));
  switch (danger.action) {
    case 'drop-column':
      return [`DROP would remove column ${danger.column} from ${table}.`];
    case 'update':
      return [`UPDATE without WHERE would change every row of ${table}.`];
    case 'delete':
      return [
        `DELETE without WHERE would remove every row of ${table}.`,
        ...listed('It would cascade to', await catalog.referring(danger.table, 'cascading')),
      ];
    case 'truncate':
      return [
        `TRUNCATE would remove every row of ${table}.`,
        ...listed('It would also empty', danger.cascade ? await catalog.referring(danger.table, 'all') : []),
      ];
  }
}

/** What would go, in sentences. */
export async function describe(shell: Shell, dangers: readonly Danger[]): Promise<string[]> {
  const catalog = new Catalog(shell);
  const lines: string[] = [];
  for (const danger of dangers) lines.push(...(await lossFrom(catalog, danger)));
  return lines;
}
