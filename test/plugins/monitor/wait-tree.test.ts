import fc from 'fast-check';
import { expect, test } from 'vitest';
import { waitTrees } from '../../../plugins/monitor/wait-tree.ts';

const graphs = fc
  .array(fc.array(fc.nat(9), { maxLength: 3 }), { maxLength: 9 })
  .map((lists) => lists.map((blockers, id) => ({ id: String(id), blockers: blockers.map(String) })));

test('every session appears once, under one of its blockers, and is deadlocked only on a cycle', () => {
  const property = fc.property(graphs, (nodes) => {
    const rows = waitTrees(nodes).flat();
    expect(rows.map(({ node }) => node.id).sort()).toEqual(nodes.map((node) => node.id));
    rows.forEach(({ node, depth, isDeadlocked }, index) => {
      const above = rows.slice(0, index).findLast((row) => row.depth === depth - 1);
      if (depth > 0) expect(node.blockers).toContain(above.node.id);
      const awaited = new Set(node.blockers);
      for (const id of awaited) nodes[id]?.blockers.forEach((blocker) => awaited.add(blocker));
      expect(isDeadlocked).toBe(awaited.has(node.id));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
