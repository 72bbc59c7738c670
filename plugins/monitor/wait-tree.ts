/** Something that holds locks or waits for them. */
export interface Waiter {
  readonly id: string;
  readonly blockers: readonly string[];
}

export interface TreeRow<Node> {
  readonly node: Node;
  readonly depth: number;
  /** It waits, through others, for itself. */
  readonly isDeadlocked: boolean;
}

/**
 * Arranges the nodes as trees with a blocker above those that wait for it. Each appears once, under the blocker that
 * is nearest to a root. A cycle has no root, so one of its members stands in for it.
 */
export function waitTrees<Node extends Waiter>(nodes: readonly Node[]): TreeRow<Node>[][] {
  const waitersOf = new Map(nodes.map((node) => [node.id, [] as Node[]]));
  for (const node of nodes) {
    for (const blocker of new Set(node.blockers)) waitersOf.get(blocker)?.push(node);
  }
  const free = nodes.filter((node) => !node.blockers.some((blocker) => waitersOf.has(blocker)));
  const stuck = neverFreed(nodes, free, waitersOf);
  const deadlocked = new Set(stuck.filter((node) => waitsForItself(node, waitersOf)));

  const childrenOf = new Map<Node, Node[]>();
  const grow = (roots: readonly Node[]): void => {
    for (const root of roots) childrenOf.set(root, []);
    const queue = [...roots];
    for (const node of queue) {
      const children = waitersOf.get(node.id)!.filter((waiter) => !childrenOf.has(waiter));
      for (const child of children) childrenOf.set(child, []);
      childrenOf.set(node, children);
      queue.push(...children);
    }
  };
  const roots = [...free];
  grow(free);
  for (const node of deadlocked) {
    if (childrenOf.has(node)) continue;
    roots.push(node);
    grow([node]);
  }

  const rowsFrom = (node: Node, depth: number): TreeRow<Node>[] => {
    const below = childrenOf.get(node)!.flatMap((child) => rowsFrom(child, depth + 1));
    return [{ node, depth, isDeadlocked: deadlocked.has(node) }, ...below];
  };
  return roots.map((root) => rowsFrom(root, 0));
}

type WaitersOf<Node> = ReadonlyMap<string, readonly Node[]>;

/** Those that would still wait if every session that can finish did. This spares a long queue the search for cycles. */
function neverFreed<Node extends Waiter>(
  nodes: readonly Node[],
  free: readonly Node[],
  waitersOf: WaitersOf<Node>,
): Node[] {
  const remaining = new Map(nodes.map((node) => [node, new Set(node.blockers.filter((id) => waitersOf.has(id)))]));
  const freed = new Set(free);
  for (const node of freed) {
    for (const waiter of waitersOf.get(node.id)!) {
      const blockers = remaining.get(waiter)!;
      blockers.delete(node.id);
      if (blockers.size === 0) freed.add(waiter);
    }
  }
  return nodes.filter((node) => !freed.has(node));
}

function waitsForItself<Node extends Waiter>(start: Node, waitersOf: WaitersOf<Node>): boolean {
  const reached = new Set(waitersOf.get(start.id));
  for (const node of reached) {
    for (const waiter of waitersOf.get(node.id)!) reached.add(waiter);
  }
  return reached.has(start);
}
