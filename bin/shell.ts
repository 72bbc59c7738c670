// The one place that puts a shell together, in steps from the lowest layer up.
import path from 'node:path';
import type { Configuration, Program, Shell, System } from '../core/api/index.ts';
import { fail } from '../core/errors.ts';
import { ShellDatabase } from '../core/execution/database.ts';
import { Executor } from '../core/execution/executor.ts';
import { Gate } from '../core/execution/gate.ts';
import { Pipeline } from '../core/execution/pipeline.ts';
import { ResultVariables } from '../core/execution/result-variables.ts';
import { SendAhead } from '../core/execution/send-ahead.ts';
import { Interrupter } from '../core/interruption.ts';
import { tokenize } from '../core/lexer/tokens.ts';
import { ShellOutput } from '../core/output/output.ts';
import { Printer } from '../core/output/printer.ts';
import { WriteOrder } from '../core/output/writer.ts';
import { Formats } from '../core/registry/formats.ts';
import { Hooks } from '../core/registry/hooks.ts';
import type { IndexedPlugin } from '../core/registry/plugin-index.ts';
import { PluginRegistry } from '../core/registry/registry.ts';
import { AbandonableRuns } from '../core/repl/abandon.ts';
import { ShellInput } from '../core/repl/input.ts';
import { lexingContext } from '../core/repl/lexing.ts';
import { Loop } from '../core/repl/loop.ts';
import { PendingOptions, queryBuffer } from '../core/repl/query-buffer.ts';
import { quoteIdentifier, quoteLiteral } from '../core/text/quote.ts';
import { VariableStore } from '../core/variables/store.ts';
import { TUSQ_VERSION } from '../core/version.ts';
import { CurrentSession } from '../core/wire/current-session.ts';
import { optionsHelp, variablesHelp } from './options/help.ts';
import { allOptions } from './options/options.ts';
import { NO_CONFIGURATION, withSection } from './configuration/configuration.ts';
import { userConfigurationFile } from './configuration/files.ts';
import { Connections } from './connecting/connections.ts';
import { builtInPlugins } from './discovery/built-in.ts';
import { CATALOG_RULES } from './discovery/extension-points.ts';
import { installedPlugins } from './discovery/installed.ts';
import { PluginLoader } from './discovery/loader.ts';
import { dataFolder } from './system/folders.ts';
import { subcommandFlags } from './options/subcommand-flags.ts';
import { Environment } from './system/environment.ts';
import type { Host } from './system/host.ts';
import { localNumberStyle } from './system/locale.ts';
import type { Parts } from './system/parts.ts';
import { Processes } from './system/processes.ts';
import { SpoolFile } from './system/spool.ts';
import { StandardInput } from './system/standard-input.ts';
import { createSystem, openReader } from './system/system.ts';
import { Progress } from './terminal/progress.ts';
import { PromptTerminal } from './terminal/prompt-terminal.ts';
import { ProcessStreams } from './terminal/streams.ts';

/** All the parts of a shell. The code that drives a shell picks the few that it needs. */
export interface ShellParts extends Parts {
  /** The configuration is empty until its files have been read, at start-up. */
  configuration: Configuration;
  pending: PendingOptions;
  loader: PluginLoader;
  activities: Progress;
  streams: ProcessStreams;
  connections: Connections;
  terminal: PromptTerminal;
  /** The context that plugins are given. */
  shell: Shell;
}

/**
 * The parts find each other through one object, which the steps fill. A constructor may use only the parts that were
 * made before its own, and a copy such as `{ ...parts }` never gets the later ones. The types check neither rule.
 * `given` are plugins to use besides the built-in and the installed ones.
 */
export function assembleShell(host: Host, given: readonly IndexedPlugin[] = []): Readonly<ShellParts> {
  const parts = { host } as ShellParts;
  addState(parts);
  addPlugins(parts, given);
  addStreams(parts);
  addSession(parts);
  addInput(parts);
  parts.shell = pluginContext(parts);
  return parts;
}

function addState(parts: ShellParts): void {
  parts.configuration = { ...NO_CONFIGURATION };
  parts.environment = new Environment(parts.host);
  parts.interruption = new Interrupter();
  parts.variables = new VariableStore();
  parts.settings = parts.variables.settings;
  parts.current = new CurrentSession();
  parts.pending = new PendingOptions();
}

function addPlugins(parts: ShellParts, given: readonly IndexedPlugin[]): void {
  const { host, environment, configuration, variables } = parts;
  const folder = path.resolve(environment.cwd, dataFolder(environment));
  parts.loader = new PluginLoader(host);
  parts.registry = new PluginRegistry({
    loader: parts.loader,
    folder,
    rules: CATALOG_RULES,
    async find() {
      const installed = host.skipsInstalledPlugins ? [] : await installedPlugins(folder, host.root);
      return [...builtInPlugins(host.root), ...installed, ...given];
    },
    switchedOff: () => configuration.disabledPlugins,
    declareVariables: (declared) => variables.declare(declared),
    warn: (message) => parts.output.warn(message),
    shell: () => parts.shell,
  });
  parts.formats = new Formats(parts.registry);
  const report = (error: unknown): void => parts.output.report(error);
  parts.hooks = new Hooks({ registry: parts.registry, report, isAtPrompt: () => parts.input.interactive });
}

function addStreams(parts: ShellParts): void {
  parts.order = new WriteOrder();
  parts.processes = new Processes(parts);
  parts.activities = new Progress(parts);
  parts.streams = new ProcessStreams(parts);
  parts.output = new ShellOutput(parts);
  const { COLUMNS: columns } = parts.host.env;
  parts.printing = new Printer({ ...parts, columns, localNumberStyle: () => localNumberStyle(parts) });
  parts.stdin = new StandardInput(parts);
}

function addSession(parts: ShellParts): void {
  const { environment, interruption, current } = parts;
  parts.openSpool = () => new SpoolFile(environment.temporaryDirectory);
  parts.gate = new Gate(parts);
  interruption.listen(() => current.session?.isWaiting && parts.gate.cancel());
  interruption.onExit = () => parts.gate.hangUp();
  parts.results = new ResultVariables(parts);
  parts.pipeline = new Pipeline(parts);
  parts.connections = new Connections(parts);
  parts.database = new ShellDatabase({ ...parts, sideConnections: parts.connections.side });
  parts.origin = () => parts.input.loop.source;
  parts.readLine = () => parts.input.readLine();
  parts.execution = new Executor(parts);
}

function addInput(parts: ShellParts): void {
  parts.lexing = lexingContext(parts);
  parts.terminal = new PromptTerminal(parts);
  const abandonable = new AbandonableRuns(parts);
  parts.input = new ShellInput({
    ...parts,
    openReader: (file) => openReader(parts, file),
    loopOver: (source) =>
      new Loop({ ...parts, abandonable, sendAheadFor: (script) => new SendAhead(parts, script) }, source),
  });
}

/** Plugins get only these members, so that they cannot come to depend on the other parts. */
function pluginContext(parts: ShellParts): Shell {
  const { configuration, interruption, variables, registry, activities, output, printing } = parts;
  const { database, execution, input, pending, current } = parts;
  const system = createSystem(parts);
  return {
    program: describeProgram(parts, system),
    configuration,
    interruption,
    variables,
    registry,
    activities,
    output,
    printing,
    database,
    execution,
    input,
    system,
    fail,
    buffer: queryBuffer(() => input.loop, pending),
    sql: { quoteIdentifier, quoteLiteral, tokens: (text) => tokenize(text, current.session?.standardStrings ?? true) },
    state: pluginStates(),
  };
}

function describeProgram({ host, configuration, registry, variables, printing }: ShellParts, system: System): Program {
  return {
    name: host.programName,
    version: TUSQ_VERSION,
    folder: host.root,
    configurationFile: () => userConfigurationFile(system),
    reconfigure: (section, value) => void Object.assign(configuration, withSection(configuration, section, value)),
    flags: (subcommand) => (subcommand ? subcommandFlags(registry, subcommand) : allOptions(registry)),
    help: (topic) => (topic === 'options' ? optionsHelp(host, registry) : variablesHelp(variables, registry, printing)),
  };
}

function pluginStates(): Shell['state'] {
  const states = new Map<unknown, unknown>();
  return <State>(create: () => State): State => {
    if (!states.has(create)) states.set(create, create());
    return states.get(create) as State;
  };
}
