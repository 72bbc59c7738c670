import { COMMANDS } from 'tusq/grammar';
import type { Item } from './items.ts';

/** The words that may stand between CREATE and the new name, and are no part of the command's own. */
const MODIFIER = /^(or|replace|global|local|temp|temporary|unlogged|recursive|unique|concurrently|if|not|exists)$/;

/** Whether the name of what a CREATE makes comes next. Existing names are offered there only as a start for it. */
export function precedesNewName(leading: readonly Item[]): boolean {
  if (leading[0]?.word !== 'create') return false;
  const words = leading.map(({ word, text }) => word ?? text).filter((word) => !MODIFIER.test(word));
  const command = words.join(' ').toUpperCase();
  return command !== 'CREATE EXTENSION' && COMMANDS.includes(command);
}
