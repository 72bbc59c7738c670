import type { Registry } from '../../core/api/index.ts';
import { nearNames } from '../../plugins/kit/edit-distance.ts';

const LONGEST_TYPO = 40;

/** The command that `typed` is most likely a slip for, if any is near enough. */
export function nearestCommand({ plugins }: Registry, typed: string): string | undefined {
  if (typed.length < 2 || typed.length > LONGEST_TYPO) return undefined;
  const names = plugins.flatMap(({ commands }) => commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const slip = typed.toLowerCase();
  const near = nearNames(typed, names);
  near.sort((a, b) => a.distance - b.distance || sharedLength(slip, b.name) - sharedLength(slip, a.name));
  return near[0]?.name ?? names.find((name) => typed.length > 2 && name.startsWith(slip));
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length += 1;
  return length;
}
