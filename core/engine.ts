import { ActivityTracker } from './activities.ts';
import type { Configuration, Shell } from './api/index.ts';
import { NO_CONFIGURATION } from '../bin/configuration/empty.ts';
import { ClientError, Exit, fail, Failure, messageOf } from './errors.ts';
import { Executor } from './execution/execution.ts';
import type { Host } from './system/host.ts';
import { ShellInput } from './input/input.ts';
import { Interrupter } from './system/interruption.ts';
import { tokenize } from './lexer/tokens.ts';
import { ShellOutput } from './output/output.ts';
import { Printer } from './print/printer.ts';
import { PluginRegistry } from './registry/registry.ts';
import { CurrentBuffer } from './repl/query-buffer.ts';
import { Connections } from './session/.ts';
import { ShellDatabase } from './session/database.ts';
import { DatabaseError } from './session/server-error.ts';
import { optionsHelp, variablesHelp } from '../bin/command-line/help.ts';
import { allOptions } from '../bin/command-line/options.ts';
import { subcommandFlags } from '../bin/subcommands/flags.ts';
import { Processes } from './system/processes.ts';
import { ShellSystem } from './system/system.ts';
import { isTerminal } from './system/terminal.ts';
import { quoteIdentifier, quoteLiteral } from './text/quote.ts';
import { VariableStore } from './variables/store.ts';
import { TUSQ_VERSION } from './version.ts';

/** One shell: its parts, which reach each other through here. */
export class Engine {
  readonly host: Host;
  /** Filled in at start-up. */
  readonly configuration: Configuration = { ...NO_CONFIGURATION };
  readonly interruption = new Interrupter();
  readonly variables = new VariableStore();
  readonly settings = this.variables.settings;
  readonly system: ShellSystem;
  readonly output: ShellOutput;
  readonly processes = new Processes(this);
  readonly registry = new PluginRegistry(this);
  readonly input = new ShellInput(this);
  readonly buffer = new CurrentBuffer(this);
  readonly printing = new Printer(this);
  readonly connections = new Connections(this);
  readonly database = new ShellDatabase(this);
  readonly execution = new Executor(this);
  readonly activities = new ActivityTracker(this);
  /** What plugins are given. */
  readonly shell: Shell;
  /** Standard input and output are both terminals. */
  readonly onTerminal: boolean;

  constructor(host: Host) {
    this.host = host;
    this.system = new ShellSystem(this);
    this.output = new ShellOutput(this);
    this.onTerminal = this.output.isTerminal(this.output.stdout) && isTerminal(host.stdin);
    this.shell = this.publicFace();
  }

  /** Prints an error, never with a stack trace. Only `Exit` is thrown on. */
  report(error: unknown): void {
    const { output } = this;
    if (error instanceof Exit) throw error;
    if (error instanceof DatabaseError) output.note(error.report());
    else if (!(error instanceof Failure)) output.error(`internal error: ${messageOf(error)}`);
    else if (error.message === '') return;
    else if (error instanceof ClientError) output.note(error.message);
    else output.error(error.message, error.advice);
  }

  /** Gives whether `work` succeeded, having reported it if not. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  private publicFace(): Shell {
    const states = new Map<unknown, unknown>();
    return {
      configuration: this.configuration,
      database: this.database,
      execution: this.execution,
      buffer: this.buffer,
      variables: this.variables,
      input: this.input,
      output: this.output,
      printing: this.printing,
      system: this.system,
      registry: this.registry,
      activities: this.activities,
      interruption: this.interruption,
      fail,
      program: {
        name: this.host.programName,
        version: TUSQ_VERSION,
        folder: this.host.root,
        flags: (subcommand) => (subcommand ? subcommandFlags(this, subcommand) : allOptions(this)),
        help: (topic) => (topic === 'options' ? optionsHelp(this) : variablesHelp(this)),
      },
      sql: {
        quoteIdentifier,
        quoteLiteral,
        tokens: (text) => tokenize(text, this.connections.session?.standardStrings ?? true),
      },
      state: <State>(create: () => State): State => {
        if (!states.has(create)) states.set(create, create());
        return states.get(create) as State;
      },
    };
  }
}
