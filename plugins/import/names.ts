/** PostgreSQL cuts longer names, and a repeated name needs room for its number. */
const LONGEST_NAME_BYTES = 63;

/** `Unit Price (€)` becomes `unit_price`. */
export function plainName(heading: string): string {
  const words = heading.normalize('NFKC').toLowerCase();
  return words
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, ' ')
    .trim()
    .replaceAll(' ', '_');
}

/** The same for names that differ only in case, spacing and punctuation. */
export const nameKey = (name: string): string => plainName(name).replaceAll('_', '') || name.trim();

function fitted(name: string, suffix: string): string {
  const characters = [...name].slice(0, LONGEST_NAME_BYTES);
  while (Buffer.byteLength(characters.join('') + suffix) > LONGEST_NAME_BYTES) characters.pop();
  return characters.join('') + suffix;
}

/** What a column without a heading is called, in a new table and in options. */
export const nameByPosition = (position: number): string => `column_${position + 1}`;

const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];

/** Gives a function that makes a column name of each heading, and never the same one twice. */
export function columnNamer(nameFor: (heading: string) => string): (heading: string, position: number) => string {
  const taken = new Set(SYSTEM_COLUMNS);
  return (heading, position) => {
    const wanted = nameFor(heading) || nameByPosition(position);
    let name = fitted(wanted, '');
    for (let number = 2; taken.has(name); number += 1) name = fitted(wanted, `_${number}`);
    taken.add(name);
    return name;
  };
}
