import { parametersOf } from '../catalog/details.ts';
import { levelsOf } from './items.ts';
import { unqualified } from './references.ts';

/** In a call, the names of the routine's parameters that have not been given. */
export const parameterNames = unqualified(async ({ catalog, statement }) => {
  const [around = [], inside = []] = levelsOf(statement).slice(-2);
  const routine = around[around.findIndex((item) => item.holdsCursor) - 1];
  if (routine?.kind !== 'name') return [];
  const given = inside.filter((_, at) => /^(=>|:)/.test(inside[at + 1]?.text ?? '')).flatMap(({ parts }) => parts);
  const parameters = await parametersOf(catalog, routine.parts);
  return parameters
    .filter(({ name }) => !given.includes(name))
    .map(({ name, text, type }) => ({ name, text: `${text} =>`, kind: 'parameter', detail: type }));
});
