import type { ShellDatabase } from '../../core/execution/database.ts';
import type { Gate } from '../../core/execution/gate.ts';
import type { Pipeline } from '../../core/execution/pipeline.ts';
import type { ResultVariables } from '../../core/execution/result-variables.ts';
import type { Interrupter } from '../../core/interruption.ts';
import type { ArgumentContext } from '../../core/lexer/arguments.ts';
import type { ShellOutput } from '../../core/output/output.ts';
import type { WriteOrder } from '../../core/output/writer.ts';
import type { Hooks } from '../../core/registry/hooks.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import type { ShellInput } from '../../core/repl/input.ts';
import type { VariableStore } from '../../core/variables/store.ts';
import type { Spool } from '../../core/wire/block-store.ts';
import type { CurrentSession } from '../../core/wire/current-session.ts';
import type { Environment } from './environment.ts';
import type { Host } from './host.ts';
import type { Processes } from './processes.ts';
import type { StandardInput } from './standard-input.ts';

/** The parts of a shell that any layer of the program may use. `bin/shell.ts` makes them. */
export interface Parts {
  host: Host;
  environment: Environment;
  interruption: Interrupter;
  variables: VariableStore;
  settings: VariableStore['settings'];
  current: CurrentSession;
  registry: PluginRegistry;
  hooks: Hooks;
  order: WriteOrder;
  processes: Processes;
  output: ShellOutput;
  stdin: StandardInput;
  openSpool: () => Spool;
  gate: Gate;
  results: ResultVariables;
  pipeline: Pipeline;
  database: ShellDatabase;
  lexing: ArgumentContext;
  input: ShellInput;
}

/** The context of code that uses only the named parts. */
export type Needs<Name extends keyof Parts> = Readonly<Pick<Parts, Name>>;
