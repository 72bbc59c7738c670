import { Failure } from '../../core/errors.ts';
import type { Needs } from '../system/parts.ts';

/**
 * Returns the values of the plugins' `%{NAME}` escapes that `templates` use, by name. `lastErrors` keeps each escape's
 * last error, which is not shown again, or it would be repeated before every prompt.
 */
export async function expandPluginEscapes(
  { registry, output }: Needs<'registry' | 'output'>,
  templates: readonly string[],
  lastErrors: Map<string, string>,
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  for (const [name, extension] of registry.byName('promptEscapes')) {
    if (!templates.some((template) => template.includes(`%{${name}}`))) continue;
    const expanding = registry.call(extension, `prompt escape %{${name}}`, (escape, shell) => escape.expand(shell));
    const text = await expanding.catch((error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      if (lastErrors.get(name) !== error.message) output.report(error);
      lastErrors.set(name, error.message);
    });
    values.set(name, text ?? '');
  }
  return values;
}
