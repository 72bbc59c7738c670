import type { PlanNode } from './nodes.ts';

/** An estimate is bad when it is off by this factor. */
const BAD_FACTOR = 10;
/** These take only as many rows as they need. */
const STOPS_EARLY = ['Limit', 'Merge Join'];
/** These read all their input before they give a row. */
const READS_ALL = ['Sort', 'Hash'];

export interface Step {
  readonly node: PlanNode;
  readonly children: readonly Step[];
  /** Milliseconds if the plan was run, and otherwise cost, with and without the children's. */
  readonly total: number;
  own: number;
  /** Actual rows over estimated, if that is far from 1. */
  readonly misjudgedBy: number | undefined;
}

function misjudgement(node: PlanNode, mayStopEarly: boolean): number | undefined {
  // Bitmaps that are combined report no rows.
  if (!node['Actual Loops'] || /^Bitmap(And|Or)$/.test(node['Node Type'])) return undefined;
  const factor = Math.max(1, node['Actual Rows']!) / Math.max(1, node['Plan Rows']);
  return factor >= BAD_FACTOR || (factor <= 1 / BAD_FACTOR && !mayStopEarly) ? factor : undefined;
}

function stopsEarly(parent: PlanNode, child: PlanNode, parentMayStop: boolean): boolean {
  const type = parent['Node Type'];
  if (READS_ALL.includes(type) || (type === 'Aggregate' && parent.Strategy !== 'Sorted')) return false;
  const wantsOneMatch = parent['Inner Unique'] === true || /Semi|Anti/.test(parent['Join Type'] ?? '');
  const relationship = child['Parent Relationship'] ?? '';
  return (
    parentMayStop ||
    STOPS_EARLY.includes(type) ||
    relationship.endsWith('Plan') ||
    (relationship === 'Inner' && wantsOneMatch)
  );
}

/** `processes` run the node side by side, so its loops overlap in time. */
function measureNode(node: PlanNode, processes: number, mayStopEarly: boolean): Step {
  const launched = node['Workers Launched'];
  const children = (node.Plans ?? []).map((child) => {
    const isGathered = launched !== undefined && child['Parent Relationship'] === 'Outer';
    const sideBySide = isGathered ? Math.max(1, Math.min(launched + 1, child['Actual Loops'] ?? 1)) : processes;
    return measureNode(child, sideBySide, stopsEarly(node, child, mayStopEarly));
  });
  const loops = node['Actual Loops'];
  const total = loops === undefined ? node['Total Cost'] : ((node['Actual Total Time'] ?? 0) * loops) / processes;
  const own = total - children.reduce((sum, child) => sum + (isCountedElsewhere(child.node) ? 0 : child.total), 0);
  return { node, children, total, own, misjudgedBy: misjudgement(node, mayStopEarly) };
}

/** A CTE hangs under the top of its query, but its time passes inside the nodes that scan it. */
const isCountedElsewhere = (node: PlanNode): boolean =>
  node['Actual Loops'] !== undefined && node['Subplan Name']?.startsWith('CTE ') === true;

export const allSteps = (step: Step): Step[] => [step, ...step.children.flatMap(allSteps)];

export function measure(plan: PlanNode): Step {
  const root = measureNode(plan, 1, false);
  const steps = allSteps(root);
  for (const cte of steps.filter(({ node }) => isCountedElsewhere(node))) {
    const inside = allSteps(cte);
    const scans = steps.filter(
      (step) => `CTE ${step.node['CTE Name']}` === cte.node['Subplan Name'] && !inside.includes(step),
    );
    const scanning = scans.reduce((sum, scan) => sum + scan.total, 0);
    for (const scan of scans) scan.own -= scanning && (cte.total * scan.total) / scanning;
  }
  for (const step of steps) step.own = Math.max(0, step.own);
  return root;
}
