import type { Engine } from '../../engine.ts';
import { explain } from '../../text/explain.ts';
import { HistoryFile } from './history-file.ts';
import { holdsPassword } from './passwords.ts';

/** What was entered, in this session and before it. The file is chosen once, after psqlrc has run. */
export class History {
  /** The oldest first. */
  entries: readonly string[] = [];
  private readonly engine: Engine;
  private readonly name: string;
  private readonly file: HistoryFile;
  private hasComplained = false;

  constructor(engine: Engine) {
    const { settings, system } = engine;
    this.engine = engine;
    this.name = system.expandHome(settings.HISTFILE || system.env.PSQL_HISTORY || '~/.psql_history');
    this.file = new HistoryFile(system.locate(this.name));
    this.attempt('read history from', () => (this.entries = this.file.read()));
  }

  /** `preceding` is the part of the statement that was entered earlier. */
  add(text: string, preceding = ''): void {
    const { HISTCONTROL, HISTSIZE } = this.engine.settings;
    const entry = text.replace(/\n+$/, '');
    const ignores = (what: string): boolean => HISTCONTROL === `ignore${what}` || HISTCONTROL === 'ignoreboth';
    if (entry.trim() === '' || holdsPassword(`${preceding}\n${entry}`)) return;
    if ((ignores('space') && entry.startsWith(' ')) || (ignores('dups') && entry === this.entries.at(-1))) return;
    this.entries = [...this.entries, entry];
    if (HISTSIZE !== 0) this.attempt('save history to', () => this.file.append(entry));
  }

  close(): void {
    const { HISTSIZE } = this.engine.settings;
    if (HISTSIZE >= 0) this.attempt('save history to', () => this.file.trim(HISTSIZE));
  }

  private attempt(doing: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!this.hasComplained) this.engine.output.error(`could not ${doing} file "${this.name}": ${explain(error)}`);
      this.hasComplained = true;
    }
  }
}
