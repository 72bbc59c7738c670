import type { Outcome, SendOptions } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { fail, Interrupted, Status } from '../errors.ts';
import { SendAhead } from '../execution/send-ahead.ts';
import { BranchStack } from '../input/branches.ts';
import { TEXT_LIMIT } from '../input/line-reader.ts';
import type { Source } from '../input/source.ts';
import { ArgumentLexer, type ArgumentContext } from '../lexer/arguments.ts';
import { Scanner } from '../lexer/scanner.ts';
import { dispatch } from './dispatch.ts';
import { lexingContext } from './lexing.ts';
import { NOTHING_PENDING } from './query-buffer.ts';

const CUSTOM_DUMP =
  'The input is a PostgreSQL custom-format dump.\nUse the pg_restore command-line client to restore this dump to a database.\n\n';

/** The one loop that every source of input goes through: read a line, scan it, send or dispatch. */
export class Loop {
  readonly source: Source;
  readonly scanner: Scanner;
  readonly branches: BranchStack;
  /** The statement that was sent last. */
  previous = '';
  /** The line of the statement that is typed next, from 1. */
  statementLine = 1;
  /** False for a loop that only lends its scanner to one command. */
  isRunning = false;
  private readonly engine: Engine;
  private readonly lexing: ArgumentContext;
  private readonly ahead: SendAhead;
  /** Set once the loop is to end. */
  private status: number | undefined;

  constructor(engine: Engine, source: Source) {
    this.engine = engine;
    this.source = source;
    this.lexing = lexingContext(engine);
    this.scanner = new Scanner(this.lexing);
    this.branches = new BranchStack(this.scanner);
    this.ahead = new SendAhead(engine, source, () => this.abandon());
  }

  /** Gives the exit status. */
  async run(): Promise<number> {
    const { source, engine } = this;
    this.isRunning = true;
    while (this.status === undefined) {
      try {
        if (engine.interruption.requested) this.afterInterrupt();
        if (this.status !== undefined) break;
        const line = source.bufferedLine() ?? (await this.awaitLine());
        if (this.status !== undefined) break;
        if (line === undefined) await this.finish();
        else await this.runLine(line);
      } catch (error) {
        if (this.ahead.isPending) await this.ahead.settle();
        engine.report(error);
        if (!(error instanceof Interrupted && source.interactive))
          this.status = error instanceof Interrupted ? Status.scriptStopped : Status.failure;
        else this.startAfresh();
      }
    }
    if (this.ahead.isPending) await this.ahead.settle();
    return this.status;
  }

  abandon(): void {
    if (!this.source.interactive) this.status = Status.scriptStopped;
  }

  /** Runs the command at the cursor. */
  async runCommand(): Promise<Outcome | 'failed' | void> {
    const { engine } = this;
    const lexer = new ArgumentLexer(this.scanner.cursor, this.lexing);
    try {
      const outcome = await dispatch(engine, lexer);
      engine.output.check();
      return outcome;
    } catch (error) {
      engine.report(error);
      lexer.restOfLine();
      await engine.connections.recover();
      return 'failed';
    }
  }

  private async awaitLine(): Promise<string | undefined> {
    if (this.ahead.isPending) await this.ahead.settle();
    return this.status === undefined ? this.source.nextLine() : undefined;
  }

  private async runLine(line: string): Promise<void> {
    const { scanner, source } = this;
    const { settings, output } = this.engine;
    if (source.lineNumber === 1 && !source.interactive && line.startsWith('PGDMP')) {
      output.stdout.write(CUSTOM_DUMP);
      fail();
    }
    if (line === '' && !scanner.quote) return;
    if (this.ahead.isPending && line.includes('\\')) line = await this.settleBefore(line);
    if (settings.ECHO === 'all' && !source.interactive) output.stdout.write(`${line}\n`);
    if (scanner.statement.length + line.length > TEXT_LIMIT)
      fail(`statement is longer than the limit of ${TEXT_LIMIT} characters`);

    // The newline is taken out again if the line holds only backslash commands.
    let newlineEnd = scanner.statement === '' ? -1 : (scanner.statement += '\n').length;
    scanner.cursor.start(line);
    this.statementLine += 1;
    while (this.status === undefined && !this.engine.interruption.requested) {
      const stop = scanner.scan(this.ahead.isPending);
      if (this.ahead.isPending && (stop === 'uncertain' || stop === 'backslash')) await this.ahead.settle();
      if (stop === 'uncertain' || this.status !== undefined) continue;
      if (stop === 'backslash') {
        if (scanner.statement.length === newlineEnd) scanner.statement = scanner.statement.slice(0, -1);
        await this.follow(await this.runCommand());
      } else if (stop === 'semicolon' || (settings.SINGLELINE && this.isWhole())) {
        if (this.isPlain() && (await this.ahead.offer(scanner.statement))) this.takeStatement();
        else await this.send();
      }
      if (scanner.statement === '') this.statementLine = 1;
      if (stop === 'end-of-line') break;
      newlineEnd = -1;
    }
  }

  private isWhole(): boolean {
    const { statement, quote, parentheses, insideRoutine } = this.scanner;
    return statement !== '' && !quote && parentheses === 0 && !insideRoutine;
  }

  private async follow(outcome: Outcome | 'failed' | void): Promise<void> {
    const { scanner } = this;
    if (outcome === 'failed') return this.concluded(false);
    if (!outcome) return;
    if ('quit' in outcome) {
      await this.sendRest();
      this.status ??= Status.success;
    } else if ('send' in outcome) {
      if (scanner.statement === '') scanner.statement = this.previous;
      await this.send(outcome.send);
      scanner.reset();
    } else {
      scanner.reset();
      scanner.cursor.start(outcome.edited);
      this.source.noteEdited?.(outcome.edited);
    }
  }

  private isPlain(): boolean {
    return !this.scanner.composite && !this.branches.skipping && this.engine.buffer.pending === NOTHING_PENDING;
  }

  private takeStatement(): string {
    this.previous = this.scanner.statement;
    this.scanner.clear();
    return this.previous;
  }

  private async send(options?: SendOptions): Promise<void> {
    const { engine } = this;
    if (this.ahead.isPending) await this.ahead.settle();
    if (this.status !== undefined) return;
    if (this.branches.skipping) {
      if (this.source.interactive)
        engine.output.error('query ignored; use \\endif or Ctrl-C to exit current \\if block');
      return;
    }
    const pending = engine.buffer.takePending();
    this.concluded(await engine.execution.send(this.takeStatement(), options ? { ...pending, ...options } : pending));
  }

  /** A statement may have called a function that changes what a backslash means, or makes it part of a character. */
  private async settleBefore(line: string): Promise<string> {
    const { database } = this.engine;
    const before = database.encoding;
    await this.ahead.settle();
    return database.encoding === before ? line : database.encoding.decode(before.encode(line));
  }

  private concluded(succeeded: boolean): void {
    const { settings, connections } = this.engine;
    const stops = !succeeded && settings.ON_ERROR_STOP;
    if (!this.source.interactive) {
      this.status ??= stops ? Status.scriptStopped : connections.session ? undefined : Status.badConnection;
    } else if (stops) {
      this.source.dropPending?.();
      this.scanner.cursor.start('');
    }
  }

  /** At the end of a script, even one that is quit, a statement needs no semicolon. */
  private async sendRest(): Promise<void> {
    if (this.scanner.statement !== '' && !this.source.interactive) await this.send();
  }

  private async finish(): Promise<void> {
    const { settings, output } = this.engine;
    await this.sendRest();
    if (this.status === undefined && this.branches.innermost) {
      output.error('reached EOF without finding closing \\endif(s)');
      if (settings.ON_ERROR_STOP && !this.source.interactive) this.status = Status.scriptStopped;
    }
    this.status ??= Status.success;
  }

  private afterInterrupt(): void {
    const { interruption } = this.engine;
    if (!this.source.interactive || interruption.exitStatus !== undefined) this.status = Status.scriptStopped;
    else interruption.reset();
  }

  /** Ctrl-C at the prompt drops the statement, and leaves the innermost `\if`. */
  private startAfresh(): void {
    this.scanner.reset();
    this.statementLine = 1;
    if (!this.branches.innermost) return;
    this.engine.output.error('\\if: escaped');
    this.branches.close();
  }
}
