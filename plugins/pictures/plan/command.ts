import type { Shell } from 'tusq';
import { command, isSignificant, refuseInPipeline } from 'tusq/kit';
import { Canvas } from '../canvas.ts';
import type { Explanation } from './nodes.ts';
import { drawPlan } from './tree.ts';

/** EXPLAIN covers one statement, and would let the server run any after it. */
function requireOneStatement({ sql, fail }: Shell, text: string): void {
  const tokens = [...sql.tokens(text)].filter(isSignificant);
  const end = tokens.findIndex((token) => token.text === ';');
  if (tokens.length === 0 || end === 0) fail('\\plan: there is no query to explain');
  if (end > 0 && tokens.slice(end).some((token) => token.text !== ';')) fail('\\plan: give one statement at a time');
  if (tokens[0]!.text.toLowerCase() === 'explain') fail('\\plan: give the statement without EXPLAIN');
}

async function showPlan(shell: Shell, text: string, analyze: boolean, parameters: readonly string[]): Promise<void> {
  const { database } = shell;
  requireOneStatement(shell, text);
  // On a line of its own, the statement is quoted in an error without the EXPLAIN.
  const explain = `EXPLAIN (FORMAT JSON${analyze ? ', ANALYZE' : ''})\n${text}`;
  const { rows } = await database.atomically(() => database.query(explain, parameters), { discard: true });
  const canvas = new Canvas(shell);
  // A rule can make several statements of one, or none; a utility statement has a name in place of a plan.
  const entries = JSON.parse(rows[0]![0]!) as (Explanation | string)[];
  const explanations = entries.filter((entry) => typeof entry !== 'string');
  if (explanations.length === 0) shell.fail('\\plan: the statement has no plan');
  for (const explanation of explanations) await canvas.show(drawPlan(canvas, explanation));
}

export const plan = command({
  name: 'plan',
  summary: "Draw the query's plan; with analyze, run it for real times and rows, then roll it back.",
  usage: '[analyze]',
  args: { mode: { complete: ['analyze'], trimSemicolons: true } },
  run(context) {
    const { args, buffer, fail } = context;
    refuseInPipeline(context);
    if (args.mode && !/^analy[sz]e$/i.test(args.mode))
      fail(`\\plan: unknown option "${args.mode}"`, { hint: 'Use \\plan or \\plan analyze.' });
    const { protocol } = buffer.pending;
    const parameters = protocol?.kind === 'bind' ? protocol.parameters : [];
    return { send: { instead: (text) => showPlan(context, text, Boolean(args.mode), parameters) } };
  },
});
