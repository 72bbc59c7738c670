import type { Advice, Destination, Output, Printing, PrintOptions, System, Terminal, Writer } from '../api/index.ts';
import { ClientError, Exit, Failure, messageOf, Status } from '../errors.ts';
import type { Interrupter } from '../interruption.ts';
import type { Formats } from '../registry/formats.ts';
import { explain } from '../text/explain.ts';
import type { Settings } from '../variables/special.ts';
import { DatabaseError } from '../wire/server-error.ts';
import type { DestinationWriter, Pager, Streams } from './streams.ts';
import { withStyledLevels } from './styling.ts';
import { BufferedWriter, type WriteFailure, type WriteOrder } from './writer.ts';

/** A line of a script. Messages name it only if the script has a name. */
export interface Location {
  readonly name: string | undefined;
  readonly lineNumber: number;
}

interface OutputContext {
  /** The signals have names such as `SIGPIPE`. */
  readonly host: { readonly programName: string; readonly inherited: { readonly ignoredSignals: readonly string[] } };
  readonly streams: Streams;
  readonly order: WriteOrder;
  readonly interruption: Interrupter;
  readonly settings: Readonly<Pick<Settings, 'QUIET'>>;
  readonly environment: Pick<System, 'expandHome'>;
  readonly printing: Pick<Printing, 'options'>;
  readonly formats: Pick<Formats, 'formatStatus'>;
}

/** The standard streams, the target of the query output, the log, and the messages that go to them. */
export class ShellOutput implements Output {
  readonly order: WriteOrder;
  readonly stdout: BufferedWriter;
  readonly stderr: BufferedWriter;
  /** Standard input and output are both terminals. */
  readonly onTerminal: boolean;
  /** The file of `-L`. */
  log: DestinationWriter | undefined;
  /** The line of a script that messages name. */
  location: Location | undefined;
  /** Messages carry neither the program's name nor their level, as at the prompt and for `-c`. */
  terse = false;
  /** Output was lost, so the shell must not report success. */
  hasFailed = false;
  /** Takes the messages in place of standard error, while a viewer covers the screen. */
  heldMessages: Writer | undefined;
  /** Hears of each error as it is printed. */
  onError: ((error: Failure) => void) | undefined;
  private redirected: DestinationWriter | undefined;
  private isRedirectedToCommand = false;

  constructor(private readonly context: OutputContext) {
    const { streams } = context;
    this.order = context.order;
    this.stdout = this.watched(new BufferedWriter('standard output', streams.stdout, this.order));
    this.stderr = this.watched(new BufferedWriter('standard error', streams.stderr, this.order));
    this.onTerminal = streams.onTerminal;
  }

  get query(): BufferedWriter {
    return this.redirected ?? this.stdout;
  }

  terminal(writer: Writer): Terminal | undefined {
    return writer instanceof BufferedWriter ? writer.terminal : undefined;
  }

  info(line: string): void {
    if (!this.context.settings.QUIET) this.stdout.write(`${line}\n`);
  }

  status(tag: string, out: Writer = this.query): void {
    const { settings, formats, printing } = this.context;
    if (!settings.QUIET) out.write(`${formats.formatStatus(printing.options.format, tag)}\n`);
    this.log?.write(`${tag}\n`);
  }

  error(message: string, advice?: Advice): void {
    this.onError?.(new Failure(message, advice));
    this.message('error: ', message);
    if (advice?.detail) this.message('detail: ', advice.detail);
    if (advice?.hint) this.message('hint: ', advice.hint);
  }

  warn(message: string): void {
    this.message('warning: ', message);
  }

  note(message: string): void {
    const styles = this.context.streams.stylesFor(this.stderr);
    this.message('', styles ? withStyledLevels(message, styles) : message);
  }

  /** Prints an error, never with a stack trace. An `Exit` is rethrown. */
  report(error: unknown): void {
    if (error instanceof Exit) throw error;
    if (error instanceof DatabaseError) this.noteError(error, error.report());
    else if (!(error instanceof Failure)) this.error(`internal error: ${messageOf(error)}`);
    else if (error.message === '') return;
    else if (error instanceof ClientError) this.noteError(error, error.message);
    else this.error(error.message, error.advice);
  }

  /** Runs `work` and reports any error. Returns whether it succeeded. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  async page(text: string): Promise<void> {
    const pager = this.pagerFor(this.stdout, this.context.printing.options, false);
    (pager ?? this.stdout).write(text);
    await pager?.close();
  }

  /** Returns a pager to write to in place of `out`, if the output may need one. */
  pagerFor(out: Writer, options: PrintOptions, whenWide: boolean): Pager | undefined {
    if (out !== this.stdout || !this.onTerminal || options.pager === 'off') return undefined;
    return this.context.streams.openPager({ screen: this.stdout, whenWide, options });
  }

  openFile(path: string, flags: 'w' | 'a' = 'w'): DestinationWriter {
    return this.watched(this.context.streams.openFile(path, flags));
  }

  openLog(path: string): void {
    try {
      this.log = this.openFile(path, 'a');
    } catch (error) {
      throw new Failure(`could not open log file "${path}": ${explain((error as Error).cause)}`);
    }
  }

  openPipe(command: string): Promise<Destination> {
    return this.open(`|${command}`);
  }

  async open(target: string, { writesAtOnce = false } = {}): Promise<DestinationWriter> {
    if (target.startsWith('|')) return this.context.streams.openCommand(target.slice(1), writesAtOnce);
    return this.openFile(this.context.environment.expandHome(target));
  }

  async redirect(target: string | undefined): Promise<void> {
    const previous = this.redirected;
    this.redirected = target ? await this.open(target) : undefined;
    this.isRedirectedToCommand = target?.startsWith('|') ?? false;
    await previous?.close();
  }

  flushWriters(): void {
    this.order.flush();
  }

  /** Leaves the terminal ready for someone else: a child process, or a person about to type. */
  flush(): void {
    this.order.flush();
    this.context.streams.eraseProgress();
  }

  /** Throws if a write to a file or a standard stream has failed since the last check. */
  check(): void {
    if (!this.hasFailed) return;
    this.stdout.check();
    if (!this.isRedirectedToCommand) this.redirected?.check();
    this.log?.check();
  }

  /** Prints an error whose text is complete without our `error:` in front. */
  private noteError(error: Failure, text: string): void {
    this.onError?.(error);
    this.note(text);
  }

  private message(level: string, text: string): void {
    if (this.context.interruption.exitStatus !== undefined) return;
    const newline = text.endsWith('\n') ? '' : '\n';
    const out = this.heldMessages ?? this.stderr;
    out.write(`${this.prefix()}${this.terse ? '' : level}${text}${newline}`);
  }

  /** Returns the start of a message, such as `psql:script.sql:3: `. */
  private prefix(): string {
    const { location } = this;
    let prefix = this.terse ? '' : `${this.context.host.programName}:`;
    if (location?.name !== undefined) {
      prefix += `${location.name}:`;
      if (location.lineNumber > 0) prefix += `${location.lineNumber}:`;
    }
    return prefix === '' ? '' : `${prefix} `;
  }

  private watched<Watched extends BufferedWriter>(writer: Watched): Watched {
    writer.onFailure = (failure) => this.writeFailed(failure);
    return writer;
  }

  /** Node ignores the two signals by which a failed write kills psql, so the shell ends itself, with their status. */
  private writeFailed({ code, message }: WriteFailure): void {
    const { interruption, host } = this.context;
    const isFatal = (signal: string): boolean => !host.inherited.ignoredSignals.includes(signal);
    const isTooLarge = code === 'EFBIG' && isFatal('SIGXFSZ');
    if (code === 'EPIPE' && isFatal('SIGPIPE')) interruption.exit(Status.closedPipe);
    else if (isTooLarge) interruption.exit(Status.fileTooLarge, `${this.prefix()}${message}`);
    else this.hasFailed = true;
  }
}
