import type { ColumnOptions } from './column-options.ts';
import { optionWith } from './decide.ts';
import { nameByPosition, nameKey, plainName } from './names.ts';
import type { Options } from './options.ts';
import type { Plan } from './plan.ts';
import { Problem, quoted } from './problem.ts';

/** A column of the file, and the name that it asks for. */
interface Claim {
  readonly position: number;
  readonly heading: string;
  readonly wanted: string;
  readonly isRenamed: boolean;
}

/** Whether just one of the rivals is loaded, and under its wanted name, as when `--ignore` leaves the other out. */
function isSettled(rivals: readonly Claim[], plan: Plan): boolean {
  const loaded = plan.columns.filter((column) => rivals.some(({ position }) => position === column.position));
  return loaded.length === 1 && nameKey(loaded[0]!.name) === nameKey(rivals[0]!.wanted);
}

/** Refuses a `--rename` to a name that another column of the file has too. One of the two would get a number. */
export function refuseClashingRenames(
  headings: readonly string[],
  plan: Plan,
  columnOptions: ColumnOptions,
  { exact }: Options,
): void {
  const claims = headings.map((heading, position): Claim => {
    const newHeading = columnOptions.newHeading({ heading, position, name: heading });
    const wanted = exact ? (newHeading ?? heading) : plainName(newHeading ?? heading);
    return { position, heading: heading || nameByPosition(position), wanted, isRenamed: newHeading !== undefined };
  });
  for (const renamed of claims.filter(({ isRenamed }) => isRenamed)) {
    const rivals = claims.filter(({ wanted }) => wanted === renamed.wanted);
    // A heading that the file repeats cannot be renamed apart from its twin.
    const other = rivals.find(({ heading }) => nameKey(heading) !== nameKey(renamed.heading));
    if (!other || isSettled(rivals, plan)) continue;
    const both = `${quoted(renamed.heading)} and ${quoted(other.heading)}`;
    throw new Problem(`--rename would give both ${both} the name ${quoted(renamed.wanted)}`, {
      hint: `Use ${optionWith('rename', other.heading)}=NAME to give the other column another name.`,
    });
  }
}
