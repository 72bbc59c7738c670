// Which of an Append's many parts share one line.
import { flatten, type MeasuredNode } from './measure.ts';

/** From this share of the whole on, a node is costly. */
export const LARGE_SHARE = 0.15;
/** Below this share a node is negligible. */
export const TINY_SHARE = 0.005;
/** So few parts are each drawn. */
const MOST_UNFOLDED = 3;

export interface Fold {
  readonly parts: readonly MeasuredNode[];
  readonly title: string;
  /** The rows that they are expected to give together, if those are worth showing. */
  readonly rows?: number;
}

/** It gave no rows or is expected to give next to none, and costs as little. */
function isIdle({ node, total }: MeasuredNode, whole: number): boolean {
  // The planner never expects fewer than one row.
  if (node['Actual Rows'] === undefined) return node['Plan Rows'] <= 1 || total / whole < TINY_SHARE;
  return node['Actual Rows'] === 0 && total / whole < LARGE_SHARE;
}

const estimatesOf = (part: MeasuredNode): string =>
  JSON.stringify(flatten(part).map(({ node }) => [node['Node Type'], node['Plan Rows'], node['Total Cost']]));

/**
 * The planner makes the same guess for every partition that was never analyzed, and the plan does not tell whether one
 * is empty. So the first of those that are alike is drawn, and the line for the rest claims only that they are like it.
 */
function foldsOfLookalikes(parts: readonly MeasuredNode[], whole: number): Fold[] {
  const byEstimates = new Map<string, MeasuredNode[]>();
  // Under a LIMIT, parts with the same estimates are charged differently.
  for (const part of parts.filter(({ total }) => total / whole < LARGE_SHARE)) {
    const estimates = estimatesOf(part);
    const alike = byEstimates.get(estimates) ?? [];
    alike.push(part);
    byEstimates.set(estimates, alike);
  }
  return [...byEstimates.values()].flatMap(([first, ...rest]) => {
    if (rest.length <= MOST_UNFOLDED) return [];
    const model = flatten(first!).find(({ node }) => node['Relation Name'])?.node['Relation Name'] ?? 'one above';
    const rows = first!.node['Plan Rows'] * rest.length;
    return { parts: rest, title: `${rest.length} more parts estimated like ${model}`, rows };
  });
}

export function foldsOf({ node, children }: MeasuredNode, whole: number): Fold[] {
  if (!node['Node Type'].endsWith('Append')) return [];
  const wasRun = node['Actual Rows'] !== undefined;
  const parts = children.filter((child) => child.node['Parent Relationship'] === 'Member');
  const idle = parts.filter((part) => isIdle(part, whole));
  const busy = parts.filter((part) => !isIdle(part, whole));
  const folds = wasRun ? [] : foldsOfLookalikes(busy, whole);
  if (idle.length > MOST_UNFOLDED)
    folds.push({ parts: idle, title: `${idle.length} parts with ${wasRun ? 'no' : 'few'} rows` });
  return folds;
}
