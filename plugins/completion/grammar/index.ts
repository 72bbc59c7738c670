import { alterations } from './alterations.ts';
import { definitions } from './definitions.ts';
import { expressions } from './expressions.ts';
import { parseRule, type Pattern, type Rules } from './notation.ts';
import { objects } from './objects.ts';
import { queries } from './queries.ts';
import { tables } from './tables.ts';
import { utilities } from './utilities.ts';

export const RULES: Rules = {
  ...expressions,
  ...queries,
  ...tables,
  ...definitions,
  ...alterations,
  ...objects,
  ...utilities,
};

const parsed = new Map<string, Pattern>();

export function ruleNamed(name: string): Pattern {
  const source = RULES[name];
  if (source === undefined) throw new Error(`there is no rule "${name}"`);
  if (!parsed.has(name)) parsed.set(name, parseRule(source));
  return parsed.get(name)!;
}
