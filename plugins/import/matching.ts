import { optionWith, Question } from './decide.ts';
import { nameByPosition, nameKey } from './names.ts';
import { quoted } from './problem.ts';
import type { TableColumn } from './table.ts';

const NEARER_TO_LOOSER = [
  (name: string): string => name,
  (name: string): string => name.normalize('NFC').toLowerCase(),
  nameKey,
];

/** The column that a heading stands for, whatever its case and spacing. */
export function columnFor(heading: string, columns: readonly TableColumn[]): TableColumn | undefined {
  for (const key of NEARER_TO_LOOSER) {
    const [match, rival] = columns.filter(({ name }) => key(name) === key(heading));
    if (rival) {
      const doubt = `${quoted(heading)} can be column ${quoted(match!.name)} or ${quoted(rival.name)}`;
      throw new Question(doubt, undefined, [{ option: optionWith('ignore', heading), purpose: 'to leave it out' }]);
    }
    if (match) return match;
  }
  return undefined;
}

/** Whether one of the names given with an option stands for this column. */
export function isNamed(names: readonly string[], heading: string, position: number): boolean {
  return names.some((name) => nameKey(name) === nameKey(heading || nameByPosition(position)));
}
