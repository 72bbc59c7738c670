import type { Engine } from '../engine.ts';
import { History } from './history/history.ts';
import { LineEditor } from './line-editor.ts';
import { PromptSource } from './prompt-source.ts';

/** The interactive session. Gives the exit status. */
export async function runPrompt(engine: Engine, { lineEditing }: { lineEditing: boolean }): Promise<number> {
  const { database, output, input, system } = engine;
  database.printBanner(true);
  output.info('Type "help" for help.\n');
  if (lineEditing)
    input.editing = {
      history: new History(engine),
      editor: system.env.TERM === 'dumb' ? undefined : new LineEditor(engine),
    };
  try {
    return await readFromPerson(engine, undefined);
  } finally {
    input.editing?.history.close();
  }
}

/** Prompts until told to quit. With a `name`, as for `-f -`, messages say which line they are about. */
export async function readFromPerson(engine: Engine, name: string | undefined): Promise<number> {
  const source = new PromptSource(engine, name);
  const stopListening = engine.interruption.listen(() => source.dropPending());
  return engine.input.runSource(source).finally(stopListening);
}
