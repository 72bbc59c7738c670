import { platform } from '../../platform/index.ts';

/**
 * Returns the name of the locale that says which character set the terminal uses, such as `de_DE.UTF-8`, or an empty
 * string if none is set. Pass `system.env`. On Windows it always names UTF-8.
 */
export function characterLocale(env: Readonly<Record<string, string | undefined>>): string {
  return platform.terminal.characterLocale(env);
}
