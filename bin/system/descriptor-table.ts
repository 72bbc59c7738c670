/** A child's descriptors by their numbers, as Node takes them: the standard three, then those that we inherited. */
export function descriptorTable(
  standard: readonly (number | 'pipe')[],
  inherited: readonly number[],
): (number | 'pipe' | 'ignore')[] {
  const table: (number | 'pipe' | undefined)[] = [...standard];
  for (const descriptor of inherited) table[descriptor] = descriptor;
  return Array.from(table, (entry) => entry ?? 'ignore');
}
