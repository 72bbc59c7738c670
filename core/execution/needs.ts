import type { Database } from '../api/index.ts';
import type { Interrupter } from '../interruption.ts';
import type { ActivityTracker } from '../output/activities.ts';
import type { ShellOutput } from '../output/output.ts';
import type { Printer } from '../output/printer.ts';
import type { Formats } from '../registry/formats.ts';
import type { Hooks } from '../registry/hooks.ts';
import type { PluginRegistry } from '../registry/registry.ts';
import type { VariableStore } from '../variables/store.ts';
import type { Spool } from '../wire/block-store.ts';
import type { CurrentSession, Recovery } from '../wire/current-session.ts';
import type { Executor } from './executor.ts';
import type { Gate } from './gate.ts';
import type { Pipeline } from './pipeline.ts';
import type { ResultVariables } from './result-variables.ts';
import type { Origin } from './statement.ts';

/** The parts of a shell that this layer and those above it may use. `bin/shell.ts` makes them. */
export interface CoreParts {
  interruption: Interrupter;
  variables: VariableStore;
  settings: VariableStore['settings'];
  current: CurrentSession;
  registry: PluginRegistry;
  formats: Formats;
  hooks: Hooks;
  activities: ActivityTracker;
  output: ShellOutput;
  printing: Printer;
  openSpool: () => Spool;
  gate: Gate;
  results: ResultVariables;
  pipeline: Pipeline;
  connections: Recovery;
  database: Database;
  execution: Executor;
  /** Returns the script or the prompt that statements are coming from. */
  origin: () => Origin;
  /** Returns the next line of standard input. */
  readLine: () => Promise<string | undefined>;
}

/** The context of code that uses only the named parts. */
export type Needs<Name extends keyof CoreParts> = Readonly<Pick<CoreParts, Name>>;
