import { Failure, messageOf } from '../errors.ts';
import type { IndexedPlugin } from './plugin-index.ts';

/** Something that a plugin threw without meaning to. */
export class PluginFault extends Failure {
  constructor(plugin: IndexedPlugin, doing: string, error: unknown) {
    super(`plugin "${plugin.name}" failed in ${doing}: ${messageOf(error)}`);
  }
}

/** Node's errors about modules go on to list every file on the way. */
export function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n', 1)[0]!;
}
