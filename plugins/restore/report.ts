import type { ServerError, Shell } from 'tusq';
import { blankControls, countOf, Failure, messageOf, truncateEnd } from 'tusq/kit';
import type { DumpFile } from './dump/file.ts';
import type { Stop } from './pool.ts';
import type { Tally } from './tally.ts';

const ExitStatus = { succeeded: 0, failed: 1, connectionLost: 2 } as const;
/** The row's number in an error's context. If the server speaks another language, the statement's line is reported. */
const COPY_ROW = /^COPY .*?, line (\d+)/m;
/** Every error is printed in full when it happens, so the list at the end can be kept short. */
const MAX_LISTED_ERRORS = 100;
const MAX_LISTED_WIDTH = 200;

interface ListedError {
  readonly line: number;
  readonly message: string;
}

/** Prints a restore's warnings, errors and summary. */
export class Report {
  private readonly skippedSettings = new Set<string>();
  /** The ignored errors that stand first in the dump, in its order. */
  private readonly listedErrors: ListedError[] = [];
  private errorCount = 0;

  constructor(
    private readonly file: DumpFile,
    private readonly tally: Tally,
    private readonly shell: Pick<Shell, 'database' | 'output' | 'program'>,
  ) {}

  /** Prints a message about the statement that starts at `offset`. */
  printAt(offset: number, text: string): void {
    this.printAtLine(this.file.lineAt(offset), text);
  }

  skippedSetting(offset: number, name: string): void {
    if (this.skippedSettings.has(name)) return;
    this.skippedSettings.add(name);
    this.printAt(offset, `warning: skipped the setting "${name}", which this server does not have`);
  }

  ignoredError(offset: number, error: ServerError): void {
    const line = this.printServerError(offset, error);
    this.errorCount += 1;
    const oneLine = blankControls(error.fields.M ?? '');
    const message = truncateEnd(oneLine, MAX_LISTED_WIDTH, this.shell.database.encoding);
    const position = this.listedErrors.findLastIndex((listed) => listed.line <= line) + 1;
    this.listedErrors.splice(position, 0, { line, message });
    this.listedErrors.splice(MAX_LISTED_ERRORS);
  }

  /** Sums up a restore that reached the end of the dump, and returns the exit status. */
  finished(): number {
    if (this.errorCount === 0) {
      this.shell.output.info(this.tally.summary());
      return ExitStatus.succeeded;
    }
    this.printLines([...this.errorList(), this.tally.summary(), ...this.tally.shortfalls()]);
    return ExitStatus.failed;
  }

  /** Says what stopped the restore and how far it came, and returns the exit status. */
  stopped({ error, worker }: Stop): number {
    const { database, output } = this.shell;
    const isServerError = database.isServerError(error);
    const text = isServerError ? error.report() : messageOf(error);
    // After Ctrl-C the error has no message.
    if (text !== '') {
      if (!worker) output.error(text, error instanceof Failure ? error.advice : undefined);
      else if (isServerError) this.printServerError(worker.offset, error);
      else this.printAt(worker.offset, `error: ${text}`);
    }
    this.printLines([...this.errorList(), ...this.progress()]);
    const isConnectionAtFault = worker ? worker.connection.isClosed : text !== '' && !isServerError;
    return isConnectionAtFault ? ExitStatus.connectionLost : ExitStatus.failed;
  }

  private errorList(): string[] {
    const { errorCount, listedErrors } = this;
    if (errorCount === 0) return [];
    const lines = listedErrors.map(({ line, message }) => `  line ${line}: ${message}`);
    if (errorCount > lines.length) lines.push(`  and ${errorCount - lines.length} more`);
    return [`The restore went on after ${countOf(errorCount, 'error')}:`, ...lines];
  }

  private progress(): string[] {
    const { tally } = this;
    if (!tally.hasBegun) return ["Nothing was run. Each job needs a connection, beside the shell's own."];
    const headline = `The restore stopped, and what it had done stays. ${tally.summary()}`;
    return [headline, ...tally.successes(), ...tally.shortfalls()];
  }

  /** Returns the line that was blamed: that of the row for an error in COPY data, or else that of the statement. */
  private printServerError(offset: number, error: ServerError): number {
    const row = COPY_ROW.exec(error.fields.W ?? '')?.[1];
    const line = this.file.lineAt(offset) + Number(row ?? 0);
    this.printAtLine(line, error.report());
    return line;
  }

  private printAtLine(line: number, text: string): void {
    this.printLines([`${this.shell.program.name}:${this.file.name}:${line}: ${text.trimEnd()}`]);
  }

  private printLines(lines: readonly string[]): void {
    this.shell.output.stderr.write(`${lines.join('\n')}\n`);
  }
}
