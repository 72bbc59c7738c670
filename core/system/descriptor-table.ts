import fs from 'node:fs';

/** O_CLOEXEC on Linux. */
const CLOSE_ON_EXEC = 0o2000000;

/** A child's descriptors by their numbers, as Node takes them: the standard three, then those that we inherited. */
export function descriptorTable(
  standard: readonly (number | 'pipe')[],
  inherited: readonly number[],
): (number | 'pipe' | 'ignore')[] {
  const table: (number | 'pipe' | undefined)[] = [...standard];
  for (const descriptor of inherited) {
    if (!survivesExec(descriptor)) table[descriptor] = descriptor;
  }
  return Array.from(table, (entry) => entry ?? 'ignore');
}

/**
 * Node marks only the low descriptors to be closed in children. The others are left out of the table, because execa's
 * time grows with the square of its length: a script's lock on descriptor 200 would cost each command some 30 ms.
 */
function survivesExec(descriptor: number): boolean {
  const file = `/proc/self/fdinfo/${descriptor}`;
  if (!fs.existsSync(file)) return false;
  const flags = /^flags:\s*(\d+)/m.exec(fs.readFileSync(file, 'latin1'))?.[1];
  return flags !== undefined && (parseInt(flags, 8) & CLOSE_ON_EXEC) === 0;
}
