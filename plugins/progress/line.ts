import type { Activity, ProgressDisplay } from 'tusq';
import { blankControls, truncateStart } from 'tusq/kit';
import { byteSize, clock } from './units.ts';

/** Work that ends sooner than this shows nothing. */
const DELAY_SECONDS = 1;
const BAR_WIDTH = 20;
const SHORTEST_LABEL = 12;

const secondsOf = ({ startedAt }: Activity): number => (performance.now() - startedAt) / 1000;

function bar(share: number): string {
  const filled = Math.floor(share * BAR_WIDTH);
  return `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
}

/** What to say of a script or a transfer, and the share of it that is done if that is known. */
function measure(activity: Activity): { facts: string[]; share?: number } {
  const { totalBytes } = activity;
  const seconds = secondsOf(activity);
  const done = activity.doneBytes?.() ?? 0;
  if (done === 0) return { facts: [clock(seconds)] };
  const rate = `${byteSize(done / seconds)}/s`;
  // Once all has been read, only the server knows how much is left.
  if (!totalBytes || done >= totalBytes) return { facts: [byteSize(done), rate, clock(seconds)] };
  const share = done / totalBytes;
  const secondsLeft = Math.ceil(seconds / share - seconds);
  const left = `${clock(secondsLeft)} left`;
  return { share, facts: [`${Math.floor(share * 100)}% of ${byteSize(totalBytes)}`, rate, left] };
}

export const progressLine: ProgressDisplay = (activities, { variables, output, database }) => {
  if (variables.parseBoolean(variables.get('PROGRESS') ?? 'on') === false) return undefined;
  const slow = activities.filter((activity) => secondsOf(activity) >= DELAY_SECONDS);
  // A script counts as a transfer: it too is measured in the bytes that have been read.
  const transfer = slow.findLast(({ kind }) => kind !== 'query');
  const query = slow.findLast(({ kind }) => kind === 'query');
  if (!transfer) return query && `Running ${clock(secondsOf(query))}`;

  const { facts, share } = measure(transfer);
  if (query && transfer.kind === 'script') facts.push(`statement ${clock(secondsOf(query))}`);
  const width = (output.terminal(output.stderr)?.columns ?? 80) - 1;
  const roomBeside = (parts: string[]): number => width - parts.join('  ').length - 2;
  const withBar = share === undefined ? facts : [bar(share), ...facts];
  const parts = roomBeside(withBar) >= SHORTEST_LABEL ? withBar : facts;
  if (roomBeside(parts) < SHORTEST_LABEL) return parts.join('  ').slice(0, width);
  const label = truncateStart(blankControls(transfer.label), roomBeside(parts), database.encoding);
  return [label, ...parts].join('  ');
};
