import type { Advice, Destination, Output, PrintOptions, Terminal, Writer } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { Status } from '../errors.ts';
import { isTerminal, terminalSize } from '../system/terminal.ts';
import { openFile, openPipe, type ClosableWriter } from './destinations.ts';
import { Pager, pagerCommand } from './pager.ts';
import { descriptorSink } from './sinks.ts';
import { BufferedWriter, WriteOrder } from './writer.ts';

export interface Location {
  readonly name: string | undefined;
  readonly lineNumber: number;
}

export class ShellOutput implements Output {
  readonly order = new WriteOrder();
  readonly stdout: BufferedWriter;
  readonly stderr: BufferedWriter;
  /** The file of `-L`. */
  log: ClosableWriter | undefined;
  /** The script that messages are about. */
  location: Location | undefined;
  /** Messages carry neither the program's name nor their level, as at the prompt and for `-c`. */
  terse = false;
  /** Output was lost, so the shell must not report success. */
  hasFailed = false;
  private redirected: ClosableWriter | undefined;
  private readonly terminals = new Map<Writer, number>();
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
    this.stdout = this.standardWriter('standard output', engine.host.stdout);
    this.stderr = this.standardWriter('standard error', engine.host.stderr);
  }

  get query(): BufferedWriter {
    return this.redirected ?? this.stdout;
  }

  isTerminal(writer: Writer): boolean {
    return this.terminals.has(writer);
  }

  terminal(writer: Writer): Terminal | undefined {
    const fd = this.terminals.get(writer instanceof Pager ? this.stdout : writer);
    if (fd === undefined) return undefined;
    const { env } = this.engine.system;
    const { columns, rows } = terminalSize(fd);
    return { columns: columns || 80, rows: rows || 24, colour: !env.NO_COLOR && env.TERM !== 'dumb' };
  }

  info(line: string): void {
    if (!this.engine.settings.QUIET) this.stdout.write(`${line}\n`);
  }

  status(tag: string, out: Writer = this.query): void {
    if (!this.engine.settings.QUIET) out.write(`${this.engine.printing.dressStatus(tag)}\n`);
    this.log?.write(`${tag}\n`);
  }

  error(message: string, advice?: Advice): void {
    this.message('error: ', message);
    if (advice?.detail) this.message('detail: ', advice.detail);
    if (advice?.hint) this.message('hint: ', advice.hint);
  }

  warn(message: string): void {
    this.message('warning: ', message);
  }

  note(message: string): void {
    this.message('', message);
  }

  async page(text: string): Promise<void> {
    const pager = this.pagerFor(this.stdout, this.engine.printing.options, false);
    (pager ?? this.stdout).write(text);
    await pager?.close();
  }

  /** A pager to write to in place of `out`, if one may be called for. */
  pagerFor(out: Writer, options: PrintOptions, whenWide: boolean): Pager | undefined {
    if (out !== this.stdout || !this.engine.onTerminal || options.pager === 'off') return undefined;
    const command = pagerCommand(this.engine.system.env);
    if (command === undefined) return undefined;
    return new Pager(this.engine, { command, screen: this.terminal(out)!, whenWide, options });
  }

  openFile(path: string): ClosableWriter {
    return openFile(this.engine, path, 'w');
  }

  openPipe(command: string): Promise<Destination> {
    return Promise.resolve(openPipe(this.engine, command));
  }

  async open(target: string): Promise<ClosableWriter> {
    const isPipe = target.startsWith('|');
    return Promise.resolve(
      isPipe ? openPipe(this.engine, target.slice(1)) : this.openFile(this.engine.system.expandHome(target)),
    );
  }

  async redirect(target: string | undefined): Promise<void> {
    const previous = this.redirected;
    this.redirected = target ? await this.open(target) : undefined;
    await previous?.close();
  }

  flushWriters(): void {
    this.order.flush();
  }

  /** Leaves the terminal ready for someone else: a child process, or a person about to type. */
  flush(): void {
    this.order.flush();
    this.engine.activities.erase();
  }

  /** Throws if a write has failed since the last check. */
  check(): void {
    if (!this.hasFailed) return;
    for (const writer of [this.stdout, this.redirected, this.log]) writer?.check();
  }

  private message(level: string, text: string): void {
    if (this.engine.interruption.exitStatus !== undefined) return;
    const { location, terse } = this;
    const program = terse ? '' : `${this.engine.host.programName}:`;
    const place = location ? `${location.name}:${location.lineNumber > 0 ? `${location.lineNumber}:` : ''}` : '';
    const prefix = program + place === '' ? '' : `${program}${place} `;
    this.stderr.write(`${prefix}${terse ? '' : level}${text}${text.endsWith('\n') ? '' : '\n'}`);
  }

  private standardWriter(name: string, fd: number): BufferedWriter {
    const writer = new BufferedWriter(name, this.engine.activities.sharing(descriptorSink(fd), fd), this.order);
    writer.onFailure = ({ isClosedPipe }) => {
      if (isClosedPipe) this.engine.interruption.exit(Status.closedPipe);
      else this.hasFailed = true;
    };
    if (isTerminal(fd)) this.terminals.set(writer, fd);
    return writer;
  }
}
