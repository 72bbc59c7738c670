import type { Canvas, Ink } from '../canvas.ts';
import { allSteps, measure, type Step } from './measure.ts';
import { detailsOf, titleOf, type Explanation } from './nodes.ts';

const BAR_WIDTH = 10;
/** Below this width, the bars give way to the tree. */
const ROOMY = 70;
const LEAST_TEXT = 12;
const BRANCHES = {
  unicode: { middle: '├─ ', last: '└─ ', through: '│  ' },
  ascii: { middle: '|- ', last: '`- ', through: '|  ' },
};

const grouped = (number: number, decimals = 0): string =>
  number.toFixed(decimals).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
const milliseconds = (time: number): string => `${grouped(time, time < 10 ? 2 : time < 1000 ? 1 : 0)} ms`;
const inkFor = (share: number): Ink => (share >= 0.5 ? 'red' : share >= 0.15 ? 'yellow' : 'green');

function rowsOf({ node }: Step): string {
  const loops = node['Actual Loops'];
  if (loops === undefined) return grouped(node['Plan Rows']);
  return loops === 0 ? 'never run' : grouped(node['Actual Rows']!) + (loops > 1 ? ` x${grouped(loops)}` : '');
}

function warningOf({ node, misjudgedBy }: Step): string | undefined {
  if (misjudgedBy === undefined) return undefined;
  const error = misjudgedBy > 1 ? `${grouped(misjudgedBy)}x too few` : `${grouped(1 / misjudgedBy)}x too many`;
  return `! estimated ${grouped(node['Plan Rows'])} ${node['Plan Rows'] === 1 ? 'row' : 'rows'}: ${error}`;
}

function summaryOf(explanation: Explanation): string[] {
  const {
    Plan: plan,
    'Planning Time': planning = 0,
    'Execution Time': execution,
    Triggers: triggers = [],
  } = explanation;
  if (execution === undefined) return [`Total cost ${grouped(plan['Total Cost'], 2)}`];
  return [
    ...triggers.map((trigger) => `Trigger ${trigger['Trigger Name']}: ${milliseconds(trigger.Time)}`),
    `Planning ${milliseconds(planning)}, execution ${milliseconds(execution)}, rolled back`,
  ];
}

/** Each node has its own share on the left, where the columns line up however deep the tree is. */
export function drawPlan(canvas: Canvas, explanation: Explanation): string[] {
  const root = measure(explanation.Plan);
  const steps = allSteps(root);
  const wasRun = explanation['Execution Time'] !== undefined;
  const whole = steps.reduce((sum, { own }) => sum + own, 0) || 1;
  const amountOf = ({ own }: Step): string => (wasRun ? milliseconds(own) : grouped(own, 2));
  const widest = (textOf: (step: Step) => string): number =>
    steps.reduce((most, step) => Math.max(most, textOf(step).length), 4);
  const [amountWidth, rowsWidth] = [widest(amountOf), widest(rowsOf)];
  const barWidth = canvas.width >= ROOMY ? BAR_WIDTH : 0;
  const figures = (amount: string, rows: string): string =>
    ` ${amount.padStart(amountWidth)}  ${rows.padStart(rowsWidth)}  `;
  const heading = 'share'.padEnd(barWidth + 5) + figures(wasRun ? 'time' : 'cost', 'rows');
  const room = Math.max(LEAST_TEXT, canvas.width - heading.length);
  const branches = BRANCHES[canvas.unicode ? 'unicode' : 'ascii'];
  const lines = [canvas.paint('bold', heading.trimEnd())];

  function inTree(stems: string, text: string, ink: Ink | undefined): string {
    const shown = stems.slice(Math.max(0, stems.length + LEAST_TEXT - room));
    return canvas.paint('dim', shown) + canvas.paint(ink, canvas.clip(text, room - shown.length));
  }

  function draw(step: Step, branch: string, stems: string): void {
    const share = step.own / whole;
    const bar = canvas.bar(share < 0.005 ? 0 : share * barWidth).padEnd(barWidth);
    const percent = `${Math.round(share * 100)}%`.padStart(4);
    const title = inTree(branch, titleOf(step.node), share >= 0.15 ? 'bold' : undefined);
    lines.push(`${percent} ${canvas.paint(inkFor(share), bar)}${figures(amountOf(step), rowsOf(step))}${title}`);

    const below = stems + (step.children.length > 0 ? branches.through.slice(0, 2) : '  ');
    const addNote = (text: string, ink: Ink): number =>
      lines.push(' '.repeat(heading.length) + inTree(below, text, ink));
    const warning = warningOf(step);
    if (warning) addNote(warning, 'red');
    for (const detail of detailsOf(step.node)) addNote(detail, 'dim');
    for (const child of step.children) {
      const isLast = child === step.children.at(-1);
      draw(child, stems + (isLast ? branches.last : branches.middle), stems + (isLast ? '   ' : branches.through));
    }
  }

  draw(root, '', '');
  return [...lines, ...summaryOf(explanation).map((line) => canvas.clip(line, Infinity))];
}
