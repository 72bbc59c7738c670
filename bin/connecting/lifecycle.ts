import type { LifecycleListener, Shell } from '../../core/api/index.ts';
import type { Needs } from '../system/parts.ts';

/**
 * Calls the plugins' lifecycle listeners for `event` in order, except those whose `whileSet` variable is unset. The
 * first failure is thrown, unless `onError` takes it.
 */
export async function notify(
  { registry, variables }: Needs<'registry' | 'variables'>,
  event: Exclude<keyof LifecycleListener, 'whileSet'>,
  call: (listener: LifecycleListener, shell: Shell) => unknown,
  onError?: (error: unknown) => void,
): Promise<void> {
  for (const listener of registry.extensions('lifecycle')) {
    const { whileSet, [event]: isListening } = listener.info;
    const isAsleep = whileSet !== undefined && variables.get(whileSet) === undefined;
    if (isListening && !isAsleep) await registry.call(listener, `its "${event}" listener`, call).catch(onError);
  }
}
