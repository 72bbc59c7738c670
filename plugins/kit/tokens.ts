import type { Token } from '../../core/api/index.ts';

/** False for spaces and comments. */
export function isSignificant({ kind }: Token): boolean {
  return kind !== 'space' && kind !== 'comment';
}
