import { columnsOfRelation, labelsOf, type Column } from '../catalog/details.ts';
import { stringsOf, type SqlPlace } from '../offers.ts';
import { castAtCursor, isGroup, isWord, levelsOf, splitAtCommas, type Item } from './items.ts';
import { columnsIn, unqualified } from './references.ts';

/** The column in `column = ...`, `column IN (...`, `column = ANY (ARRAY[...` or `CASE column WHEN ...`. */
function comparedWith(leading: readonly Item[]): Item | undefined {
  const last = leading.at(-1);
  if (last?.kind === 'operator') return leading.at(-2);
  if (isWord(last, 'when')) {
    const at = leading.findLastIndex((item) => isWord(item, 'case'));
    return at >= 0 && isWord(leading[at + 2], 'when') ? leading[at + 1] : undefined;
  }
  const at = leading.findLastIndex((item) => item.kind !== 'constant' && item.text !== ',');
  if (isWord(last, 'from') && isWord(leading[at - 1], 'distinct'))
    return leading[at - (isWord(leading[at - 2], 'not') ? 4 : 3)];
  if (!leading[at]?.holdsCursor) return undefined;
  if (isWord(leading[at - 1], 'in')) return leading[at - (isWord(leading[at - 2], 'not') ? 3 : 2)];
  const isInArray = isWord(leading[at - 1], 'array') && isWord(leading[at - 3], 'any', 'all', 'some');
  return isInArray ? leading[at - 5] : undefined;
}

async function comparedColumn(place: SqlPlace): Promise<Column | undefined> {
  const column = comparedWith(place.leading);
  if (column?.kind !== 'name') return undefined;
  const columns = await columnsIn(place, column.parts.slice(0, -1));
  return columns.find(({ name }) => name === column.parts.at(-1));
}

/** The column that the value at the cursor goes to, in a row of an INSERT. */
async function insertedColumn({ catalog, statement, target }: SqlPlace): Promise<Column | undefined> {
  const [around = [], row = []] = levelsOf(statement).slice(-2);
  const before = around.slice(
    0,
    around.findIndex((item) => item.holdsCursor),
  );
  const valuesAt = before.findLastIndex((item) => !isGroup(item) && item.text !== ',');
  const isInRow = isWord(before[valuesAt], 'values') && before.some((item) => isWord(item, 'insert'));
  if (!target || !isInRow) return undefined;
  const position = splitAtCommas(row).findIndex(([first]) => first?.holdsCursor);
  const columns = await columnsOfRelation(catalog, target.parts);
  const list = before[valuesAt - 1];
  if (!list || !isGroup(list)) return columns[position];
  const listed = splitAtCommas(list.children)[position]?.[0];
  return columns.find(({ name }) => name === listed?.parts[0]);
}

/** The labels of the enum that the value at the cursor must be of. */
export const enumLabels = unqualified(async (place) => {
  const { catalog } = place;
  const type = castAtCursor(place.statement);
  if (type) return stringsOf('value', await labelsOf(catalog, catalog.oidOf('type', type.parts)), place);
  const compared = await comparedColumn(place);
  const inserted = await insertedColumn(place);
  return stringsOf('value', (compared ?? inserted)?.labels ?? [], place);
});
