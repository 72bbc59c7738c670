import path from 'node:path';
import type { Shell } from 'tusq';

/** The name that psql opens and reports: without `.`, `..`, doubled slashes or a final one. */
export function tidyPath({ system }: Shell, typed: string): string {
  return typed === '' ? typed : path.normalize(system.expandHome(typed)).replace(/(?<=.)\/$/, '');
}
