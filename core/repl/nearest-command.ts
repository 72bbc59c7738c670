import type { Registry } from '../api/index.ts';

const LONGEST_TYPO = 40;

/** The command that `typed` is most likely a slip for, if any is near enough. */
export function nearestCommand({ plugins }: Registry, typed: string): string | undefined {
  if (typed.length < 2 || typed.length > LONGEST_TYPO) return undefined;
  const names = plugins.flatMap(({ commands }) => commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const tolerance = typed.length > 4 ? 2 : 1;
  const slip = typed.toLowerCase();
  const near = names
    .map((name) => ({ name, distance: editDistance(slip, name.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance || sharedLength(slip, b.name) - sharedLength(slip, a.name));
  return near[0]?.name ?? names.find((name) => typed.length > 2 && name.startsWith(slip));
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length += 1;
  return length;
}

/** Counts characters inserted, dropped, changed, or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i += 1) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j += 1) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, changed, swapped ? rows[i - 2]![j - 2]! + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
