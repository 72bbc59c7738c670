import type { Engine } from '../engine.ts';
import { PromptSource } from './prompt-source.ts';

/** The interactive session. Gives the exit status. */
export function runPrompt(engine: Engine, options: { lineEditing: boolean }): Promise<number> {
  void options;
  engine.database.printBanner(true);
  engine.output.info('Type "help" for help.\n');
  return engine.input.runSource(new PromptSource(engine));
}
