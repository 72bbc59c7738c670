import { countOf } from 'tusq/kit';
import { isParallel, type Stage, type Task } from './plan.ts';

const MOST_NAMES = 20;

function listOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return names.slice(0, MOST_NAMES).join(', ') + more;
}

/** Keeps count of what has been restored. */
export class Tally {
  /** Whether anything of the dump may have been sent. */
  hasBegun = false;
  private readonly loads: Task[];
  private readonly builds: Task[];
  private readonly started = new Set<Task>();
  private readonly finished = new Set<Task>();
  private readonly tablesWithRows = new Set<string>();

  constructor(stages: readonly Stage[]) {
    const parallel = stages.filter(isParallel);
    this.loads = parallel.flatMap(({ kind, tasks }) => (kind === 'load' ? tasks : []));
    this.builds = parallel.flatMap(({ kind, tasks }) => (kind === 'build' ? tasks : []));
  }

  noteStarted(task: Task): void {
    this.started.add(task);
  }

  noteRows(task: Task): void {
    this.tablesWithRows.add(task.tables[0]!);
  }

  noteFinished(task: Task): void {
    this.finished.add(task);
  }

  summary(): string {
    const { unfinished, tables } = this.tablesByState();
    const built = this.builds.filter((task) => this.finished.has(task)).length;
    const loaded = `${tables.length - unfinished.size} of ${countOf(tables.length, 'table')}`;
    return `Loaded ${loaded}, and built ${built} of ${this.builds.length} indexes and constraints.`;
  }

  /** The tables by name, a line for each state that any is in. */
  details(): string[] {
    const { unfinished, tables } = this.tablesByState();
    const groups = {
      Loaded: tables.filter((table) => !unfinished.has(table)),
      'Partly loaded': [...unfinished].filter((table) => this.tablesWithRows.has(table)),
      'Not loaded': [...unfinished].filter((table) => !this.tablesWithRows.has(table)),
      'Triggers may still be disabled on': this.loads
        .filter((task) => task.role === 'triggers-off' && this.started.has(task) && !this.finished.has(task))
        .map((task) => task.tables[0]!),
    };
    const present = Object.entries(groups).filter(([, names]) => names.length > 0);
    return present.map(([label, names]) => `${label}: ${listOf(names)}`);
  }

  private tablesByState(): { tables: string[]; unfinished: Set<string> } {
    const tablesOf = (tasks: Task[]): Set<string> => new Set(tasks.map((task) => task.tables[0]!));
    const unfinished = tablesOf(this.loads.filter((task) => !this.finished.has(task)));
    return { tables: [...tablesOf(this.loads)], unfinished };
  }
}
