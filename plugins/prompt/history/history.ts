import type { Shell, Variable } from 'tusq';
import { platform } from 'tusq/internal';
import { choiceVariable, explain, holdsPassword, integerVariable, readInteger } from 'tusq/kit';
import { HistoryFile } from './history-file.ts';

type Context = Pick<Shell, 'variables' | 'system' | 'output'>;

export const historyVariables: Variable[] = [
  choiceVariable(
    'HISTCONTROL',
    'Which entries stay out of the history.',
    ['none', 'ignorespace', 'ignoredups', 'ignoreboth'],
    'none',
  ),
  { name: 'HISTFILE', summary: 'The file that holds the history.', assign: (file) => file },
  integerVariable('HISTSIZE', 'The most entries that the history keeps; negative for no limit.', '500'),
];

/** What was entered, in this session and before it. The file is chosen once, after psqlrc has run. */
export class History {
  /** The oldest first. */
  entries: readonly string[] = [];
  private readonly name: string;
  private readonly file: HistoryFile;
  private hasComplained = false;

  constructor(private readonly context: Context) {
    const { variables, system } = context;
    const named = variables.get('HISTFILE') || system.env.PSQL_HISTORY;
    const name = named || platform.folders.postgresFile('.psql_history', system.env, { forWriting: true });
    this.name = system.expandHome(name ?? '~/.psql_history');
    this.file = new HistoryFile(system.locate(this.name));
    this.attempt('read history from', () => {
      this.entries = this.file.read();
    });
  }

  /** `preceding` is the part of the statement that was entered earlier. */
  add(text: string, preceding = ''): void {
    const control = this.context.variables.get('HISTCONTROL')?.toLowerCase();
    const entry = text.replace(/\n+$/, '');
    const ignores = (what: string): boolean => control === `ignore${what}` || control === 'ignoreboth';
    if (entry.trim() === '' || holdsPassword(`${preceding}\n${entry}`)) return;
    if (ignores('space') && entry.startsWith(' ')) return;
    if (ignores('dups') && entry === this.entries.at(-1)) return;
    this.entries = [...this.entries, entry];
    if (this.size !== 0) this.attempt('save history to', () => this.file.append(entry));
  }

  /** Adds an entry that Up can recall, and that is not written to the file. Returns false if it holds a password. */
  addUnsaved(entry: string): boolean {
    if (holdsPassword(entry)) return false;
    this.entries = [...this.entries, entry];
    return true;
  }

  /** Returns this shell's entries and those that other shells have added to the file: the newest first, each once. */
  withOtherShells(): string[] {
    let stored: string[] = [];
    this.attempt('read history from', () => {
      stored = this.file.read();
    });
    const inFile = new Set(stored);
    const onlyHere = this.entries.filter((entry) => !inFile.has(entry));
    return [...new Set([...stored, ...onlyHere].reverse())];
  }

  close(): void {
    if (this.size >= 0) this.attempt('save history to', () => this.file.trim(this.size));
  }

  private get size(): number {
    return readInteger(this.context.variables.get('HISTSIZE') ?? '') ?? 0;
  }

  /** Reports only the first failure, or every entry would repeat it. */
  private attempt(doing: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!this.hasComplained) this.context.output.error(`could not ${doing} file "${this.name}": ${explain(error)}`);
      this.hasComplained = true;
    }
  }
}
