import type { ProtocolStep } from '../api/index.ts';
import type { HookedStatement, Hooks } from '../registry/hooks.ts';
import type { PreparedStatements } from './prepared-statements.ts';

export interface HookedStatementContext {
  readonly hooks: Pick<Hooks, 'begin'>;
  readonly prepared: PreparedStatements;
  readonly inPipeline: boolean;
}

/** Runs the `before` hooks for what `execution` is about to send. Gives nothing for a step that runs no statement. */
export async function beginStatement(
  { hooks, prepared, inPipeline }: HookedStatementContext,
  sql: string,
  step: ProtocolStep | undefined,
): Promise<HookedStatement | undefined> {
  // The server does not list the unnamed statement, and to ask would drop it.
  const needsTexts = step?.kind === 'start-pipeline' || (step?.kind === 'bind-named' && step.statement !== '');
  if (needsTexts && !inPipeline) await prepared.refresh();

  let hooked: HookedStatement | undefined;
  if (step === undefined || step.kind === 'bind' || step.kind === 'bind-named') {
    const statement = step?.kind === 'bind-named' ? prepared.textOf(step.statement) : sql;
    hooked = await hooks.begin({ statement, parameters: step?.parameters ?? [] });
  }
  prepared.note(sql, step);
  return hooked;
}
