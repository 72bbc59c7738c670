import { valueClause, type Column } from './columns.ts';
import { fitsInCreate, notNullClause, tableConstraint, type Constraint } from './constraints.ts';
import { identityClause, type Sequence } from './sequences.ts';
import { present } from './sql.ts';
import type { Table } from './table.ts';

interface Contents {
  readonly columns: readonly Column[];
  readonly sequences: readonly Sequence[];
  readonly constraints: readonly Constraint[];
}

const PERSISTENCE = { p: '', u: 'UNLOGGED', t: 'TEMPORARY' };

export function createTable(table: Table, contents: Contents): string {
  const elements = elementsOf(table, contents).map((element) => `    ${element}`);
  const emptyList = table.ofType ? '' : '()';
  const head = present([
    'CREATE',
    PERSISTENCE[table.persistence],
    table.server && 'FOREIGN',
    `TABLE ${table.name}`,
    table.ofType && `OF ${table.ofType}`,
    elements.length > 0 ? `(\n${elements.join(',\n')}\n)` : emptyList,
  ]);
  const clauses = present([
    head.join(' '),
    table.parents && !table.bound && `INHERITS (${table.parents})`,
    table.partitionKey && `PARTITION BY ${table.partitionKey}`,
    table.accessMethod && `USING ${table.accessMethod}`,
    table.options && `WITH (${table.options})`,
    table.tablespace && `TABLESPACE ${table.tablespace}`,
    table.server && `SERVER ${table.server}`,
    table.serverOptions && `OPTIONS (${table.serverOptions})`,
  ]);
  return clauses.join('\n');
}

function elementsOf(table: Table, contents: Contents): string[] {
  const declared = contents.columns.filter((column) => column.isDeclared);
  const standsByColumn = (constraint: Constraint): boolean => declared.some(({ name }) => name === constraint.column);
  const constraints = contents.constraints.filter(fitsInCreate);
  const columns = declared.map((column) => columnElement(table, column, { ...contents, constraints }));
  const others = constraints.filter((constraint) => !standsByColumn(constraint));
  return present([...columns, ...others.map(tableConstraint)]);
}

function columnElement(table: Table, column: Column, { sequences, constraints }: Contents): string | undefined {
  const notNull = constraints.find((constraint) => constraint.column === column.name);
  const identity = sequences.find((sequence) => sequence.identity && sequence.column === column.name);
  const clauses = present([
    valueClause(column),
    identity?.fitsInCreate && identityClause(identity),
    notNull ? notNullClause(notNull) : column.isNotNull && 'NOT NULL',
  ]).join(' ');

  // A typed table takes its columns from the type, and names only those that it adds something to.
  if (table.ofType) return clauses ? `${column.name} WITH OPTIONS ${clauses}` : undefined;
  return present([
    column.name,
    column.type,
    column.foreignOptions && `OPTIONS (${column.foreignOptions})`,
    column.collation && `COLLATE ${column.collation}`,
    clauses,
  ]).join(' ');
}
