import type { Outcome, RepeatableCommand, SendOptions } from '../api/index.ts';
import { fail, Interrupted, Status, WrongSession } from '../errors.ts';
import type { Needs } from '../execution/needs.ts';
import type { Script, SendAhead } from '../execution/send-ahead.ts';
import { ArgumentLexer, type ArgumentContext } from '../lexer/arguments.ts';
import { Scanner } from '../lexer/scanner.ts';
import { dependsOnSession } from '../lexer/statements.ts';
import type { AbandonableRuns } from './abandon.ts';
import { BranchStack } from './branches.ts';
import { dispatch } from './dispatch.ts';
import type { LineSource } from './line-source.ts';
import type { PendingOptions } from './query-buffer.ts';

const CUSTOM_DUMP =
  'The input is a PostgreSQL custom-format dump.\nUse the pg_restore command-line client to restore this dump to a database.\n\n';

type LoopContext = Needs<
  'settings' | 'registry' | 'output' | 'interruption' | 'current' | 'gate' | 'execution' | 'connections'
> & {
  readonly lexing: ArgumentContext;
  readonly pending: PendingOptions;
  readonly abandonable: AbandonableRuns;
  sendAheadFor(script: Script): SendAhead;
};

/** The one loop that every source of input goes through: read a line, scan it, send or dispatch. */
export class Loop implements Script {
  readonly scanner: Scanner;
  readonly branches: BranchStack;
  /** The statement that was sent last. */
  previous = '';
  /** The last command that can be watched, unless a statement has been sent since. */
  command: RepeatableCommand | undefined;
  /** The number, within its statement, of the line that is typed next. It starts at 1. */
  statementLine = 1;
  /** False for a loop that only lends its scanner to one command. */
  isRunning = false;
  private readonly ahead: SendAhead;
  private exitStatus: number | undefined;

  constructor(
    private readonly context: LoopContext,
    readonly source: LineSource,
  ) {
    this.scanner = new Scanner(context.lexing);
    this.branches = new BranchStack(this.scanner);
    this.ahead = context.sendAheadFor(this);
  }

  get hasEnded(): boolean {
    return this.exitStatus !== undefined;
  }

  /** Runs the source to its end, and returns the exit status. */
  async run(): Promise<number> {
    const { source, context } = this;
    this.isRunning = true;
    while (this.exitStatus === undefined) {
      try {
        const line = context.interruption.requested ? undefined : source.bufferedLine();
        await (line === undefined ? this.runAwaitedLine() : this.runLine(line));
      } catch (error) {
        await this.recoverFrom(error);
      }
    }
    await this.ahead.settle();
    return this.exitStatus;
  }

  recordOutcome(succeeded: boolean): void {
    const stops = !succeeded && this.context.settings.ON_ERROR_STOP;
    if (this.source.interactive) {
      if (stops) this.dropEnteredText();
    } else if (stops) {
      this.end(Status.scriptStopped);
    } else if (!this.context.current.session) {
      this.end(Status.badConnection);
    }
  }

  /** Drops the rest of the line, and the lines that were entered with it. */
  dropEnteredText(): void {
    this.source.dropPending?.();
    this.scanner.cursor.start('');
  }

  /** Stops the loop, unless it is the prompt's. */
  stopScript(): void {
    if (!this.source.interactive) this.end(Status.scriptStopped);
  }

  reportFailure(error: unknown): Promise<void> {
    return this.context.execution.reportFailure(error);
  }

  /** Runs the command at the cursor. */
  async runCommand(): Promise<Outcome | 'failed' | void> {
    const { registry, output, gate, connections, lexing, abandonable } = this.context;
    const lexer = new ArgumentLexer(this.scanner.cursor, lexing);
    try {
      // A command may do as much harm as a statement.
      await gate.admit();
      const outcome = await dispatch(lexer, {
        registry,
        output,
        abandonable,
        source: this.source,
        branches: this.branches,
        isBufferEmpty: this.scanner.isEmpty,
        remember: (command) => (this.command = command),
      });
      if (this.context.settings.ON_ERROR_STOP) output.flushWriters();
      output.check();
      return outcome;
    } catch (error) {
      if (error instanceof WrongSession) this.context.current.failures += 1;
      await this.reportFailure(error);
      lexer.restOfLine();
      await connections.recover();
      return 'failed';
    }
  }

  private end(status: number): void {
    this.exitStatus ??= status;
  }

  private goesOn(): boolean {
    return !this.hasEnded && !this.context.interruption.requested && !this.source.isStale?.();
  }

  private async runAwaitedLine(): Promise<void> {
    const { interruption } = this.context;
    // Statements in flight need to be shown only before a wait for input.
    if (!this.ahead.isSettled && this.goesOn() && (await this.source.readAhead?.())) return;
    await this.ahead.settle();
    await interruption.catchUp();
    if (this.source.interactive) interruption.reset();
    if (interruption.requested) this.end(Status.scriptStopped);
    if (this.hasEnded) return;
    const line = await this.source.nextLine();
    await (line === undefined ? this.finish() : this.runLine(line));
  }

  private async runLine(text: string): Promise<void> {
    const { scanner, source } = this;
    const { settings, output, lexing } = this.context;
    if (source.lineNumber === 1 && !source.interactive && text.startsWith('PGDMP')) {
      output.stdout.write(CUSTOM_DUMP);
      fail();
    }
    if (text === '' && !scanner.quote) return;
    const mustWait = !this.ahead.isSettled && dependsOnSession(text, lexing);
    const line = mustWait ? await this.settleBefore(text) : text;
    if (settings.ECHO === 'all' && !source.interactive) output.stdout.write(`${line}\n`);

    scanner.startLine(line);
    this.statementLine += 1;
    while (this.goesOn()) {
      const stop = scanner.scan(!this.ahead.isSettled);
      if (stop === 'variable') await this.ahead.settle();
      else if (stop === 'backslash') await this.runBackslash();
      else if (stop === 'semicolon' || this.endsAtNewline()) await this.submit();
      if (scanner.isEmpty) this.statementLine = 1;
      if (stop === 'end-of-line') break;
    }
  }

  /** Settles, and decodes the line again: a trigger may have changed the encoding, or what a backslash means. */
  private async settleBefore(line: string): Promise<string> {
    const { current } = this.context;
    const before = current.encoding;
    await this.ahead.settle();
    return current.encoding === before ? line : current.encoding.decode(before.encode(line));
  }

  private endsAtNewline(): boolean {
    return this.context.settings.SINGLELINE && !this.scanner.isEmpty && this.scanner.isBalanced;
  }

  private async runBackslash(): Promise<void> {
    const { scanner } = this;
    await this.ahead.settle();
    if (!this.goesOn()) return;
    scanner.dropLoneNewline();
    const outcome = await this.runCommand();
    if (!outcome) return;
    if (outcome === 'failed') {
      this.recordOutcome(false);
    } else if ('quit' in outcome) {
      if (this.source.mayQuit && !(await this.source.mayQuit())) return;
      await this.sendRest();
      this.end(Status.success);
    } else if ('send' in outcome) {
      if (scanner.isEmpty) scanner.statement = this.previous;
      await this.send(outcome.send);
      scanner.reset();
    } else {
      scanner.reset();
      scanner.cursor.start(outcome.edited);
      this.source.noteEdited?.(outcome.edited);
    }
  }

  /** Sends a statement that a semicolon or the end of a line has ended, ahead of earlier results if that is safe. */
  private async submit(): Promise<void> {
    const isPlain = !this.branches.skipping && this.context.pending.isEmpty;
    if (isPlain && (await this.ahead.offer(this.scanner.statement))) this.takeStatement();
    else await this.send();
  }

  private async send(options?: SendOptions): Promise<void> {
    const { output, execution } = this.context;
    if (!this.ahead.isSettled) await this.ahead.settle();
    if (!this.goesOn()) return this.scanner.clear();
    if (this.branches.skipping) {
      if (this.source.interactive) output.error('query ignored; use \\endif or Ctrl-C to exit current \\if block');
      return;
    }
    const pending = this.context.pending.take();
    this.recordOutcome(await execution.send(this.takeStatement(), options ? { ...pending, ...options } : pending));
  }

  private takeStatement(): string {
    this.previous = this.scanner.statement;
    this.command = undefined;
    this.scanner.clear();
    return this.previous;
  }

  /** At the end of a script, even at `\q`, a statement needs no semicolon. */
  private async sendRest(): Promise<void> {
    if (!this.scanner.isEmpty && !this.source.interactive) await this.send();
  }

  private async finish(): Promise<void> {
    const { settings, output, interruption } = this.context;
    await this.sendRest();
    // Ctrl-C may be what ended the program that was writing the script.
    await interruption.catchUp();
    if (interruption.requested) this.stopScript();
    if (!this.hasEnded && this.branches.innermost) {
      output.error('reached EOF without finding closing \\endif(s)');
      if (settings.ON_ERROR_STOP) this.stopScript();
    }
    this.end(Status.success);
  }

  private async recoverFrom(error: unknown): Promise<void> {
    await this.ahead.settle();
    await this.reportFailure(error);
    if (!(error instanceof Interrupted)) this.end(Status.failure);
    else if (this.source.interactive) this.startAfresh();
    else this.end(Status.scriptStopped);
  }

  /** Ctrl-C at the prompt drops the statement, and leaves the innermost `\if`. */
  private startAfresh(): void {
    this.scanner.reset();
    this.statementLine = 1;
    if (!this.branches.innermost) return;
    this.context.output.error('\\if: escaped');
    this.branches.close();
  }
}
