import type { Command, Table } from 'tusq';
import { Canvas } from '../canvas.ts';
import { barChart } from './bars.ts';
import { histogram } from './histogram.ts';
import { lineChart } from './line.ts';

const KINDS = new Map<string, typeof histogram>([
  ['bar', barChart],
  ['line', lineChart],
  ['histogram', histogram],
]);
const MOST_BINS = 200;

export const chart: Command<{ kind?: string; bins?: string }> = {
  name: 'chart',
  summary: 'Send the query, and draw its result as bars, lines or a histogram.',
  usage: '[bar | line | histogram [BINS]]',
  args: { kind: { complete: [...KINDS.keys()], trimSemicolons: true }, bins: { trimSemicolons: true } },
  run(context) {
    const { args, execution, printing, fail } = context;
    if (execution.pipeline !== 'off') fail('\\chart not allowed in pipeline mode');
    const kind = args.kind?.toLowerCase() || 'bar';
    const draw =
      [...KINDS].find(([name]) => name.startsWith(kind))?.[1] ??
      fail(`\\chart: unknown kind "${args.kind}"`, { hint: `The kinds are ${[...KINDS.keys()].join(', ')}.` });
    const bins = args.bins ? Number(args.bins) : undefined;
    if (bins !== undefined && draw !== histogram) fail('\\chart: only a histogram takes a number of bins');
    if (bins !== undefined && !(Number.isInteger(bins) && bins >= 1 && bins <= MOST_BINS))
      fail(`\\chart: the number of bins must be from 1 to ${MOST_BINS}`);

    const consume = async (table: Table): Promise<void> => {
      const canvas = new Canvas(context);
      const { title } = printing.options;
      const lines = table.rows.count === 0 ? ['(0 rows)'] : await draw(canvas, table, context, bins);
      await canvas.show(title ? [canvas.clip(title), ...lines] : lines);
    };
    return { send: { consume } };
  },
};
