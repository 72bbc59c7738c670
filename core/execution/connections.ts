import type { ConnectRequest, Link, LinkRequest, OpenedSource } from '../api/index.ts';
import { Exit, Interrupted, Status } from '../errors.ts';
import type { ShellOutput } from '../output/output.ts';
import type { Environment } from '../system/environment.ts';
import type { Interrupter } from '../system/interruption.ts';
import { formatMessage } from '../text/server-message.ts';
import type { VariableStore } from '../variables/store.ts';
import type { CurrentSession } from '../wire/current-session.ts';
import { Session, type SessionListener } from '../wire/session.ts';
import { banner } from './banner.ts';
import type { Gate } from './gate.ts';

/** psql catches Ctrl-C only once it has connected. */
const KILLED_BY_SIGINT = 130;

export interface ConnectionsContext {
  readonly programName: string;
  readonly current: CurrentSession;
  readonly gate: Gate;
  readonly variables: VariableStore;
  readonly output: ShellOutput;
  readonly interruption: Interrupter;
  readonly environment: Pick<Environment, 'temporaryDirectory'>;
  openLink(request: LinkRequest): Promise<Link>;
  /** Opens the connection source that a database name selects, if it selects one. */
  openPrefixed(target: string): Promise<OpenedSource | undefined>;
  isInteractive(): boolean;
  sessionChanged(): void;
}

/** The life of the user's session: making it, replacing it and losing it. */
export class Connections {
  private readonly context: ConnectionsContext;
  /** Outlives a lost session, so that a later connection can reuse its parameters. */
  private lastLink: Link | undefined;
  private hasConnected = false;
  private readonly sources: OpenedSource[] = [];
  /** What the variables that a connection source set were before. */
  private displaced: [name: string, value: string | undefined][] = [];

  constructor(context: ConnectionsContext) {
    this.context = context;
  }

  /** `chosen` is a source that a flag has opened. */
  async connect(request: ConnectRequest, chosen?: OpenedSource): Promise<void> {
    const prefixed = request.target && !chosen ? await this.context.openPrefixed(request.target) : undefined;
    const source = chosen ?? prefixed;
    if (source) this.sources.push(source);

    const previous = this.lastLink;
    const link = await this.open({ ...request, target: prefixed ? undefined : request.target, source, previous });
    this.hasConnected = true;
    await this.replaceSession(link);
    const isSameServer = previous?.info.host === link.info.host && previous.info.port === link.info.port;
    if (source || !isSameServer) this.applySourceVariables(source?.variables ?? {});
  }

  /** A session for a plugin's own use. */
  async openSide(): Promise<Session> {
    const link = await this.context.current.required.link.reopen();
    return new Session(link, { ...this.listener(), notice: () => {} });
  }

  /** Deals with a session that was lost: a script ends, and the prompt connects again. */
  async recover(): Promise<void> {
    const { current, output } = this.context;
    const { session } = current;
    if (!session?.lost) return;
    this.adopt(undefined);
    if (!this.context.isInteractive()) {
      output.error('connection to server was lost');
      throw new Exit(Status.badConnection);
    }
    output.stderr.write('The connection to the server was lost. Attempting reset: ');
    const link = await session.link.reopen().catch(() => undefined);
    output.stderr.write(link ? 'Succeeded.\n' : 'Failed.\n');
    this.adopt(link);
    this.printBanner(false);
  }

  /** The versions are left out if they match, unless `always`. */
  printBanner(always: boolean): void {
    const { current, output, variables, programName } = this.context;
    if (!current.session || variables.settings.QUIET || !output.onTerminal) return;
    output.stdout.write(banner(current.session, programName, always));
  }

  async disconnect(): Promise<void> {
    await this.replaceSession(undefined);
    this.lastLink = undefined;
  }

  async close(): Promise<void> {
    await this.disconnect();
    for (const source of this.sources.splice(0).reverse()) await source.close?.();
  }

  private async open(request: LinkRequest): Promise<Link> {
    try {
      if (this.hasConnected) await this.context.gate.admit();
      return await this.context.openLink(request);
    } catch (error) {
      if (error instanceof Interrupted && !this.hasConnected) this.context.interruption.exit(KILLED_BY_SIGINT);
      throw error;
    }
  }

  /** Queries that plugins have left waiting go first, unless Ctrl-C says not to wait for them. */
  private async replaceSession(link: Link | undefined): Promise<void> {
    const { gate } = this.context;
    const turn = gate.isFree ? undefined : await gate.enter().catch(() => undefined);
    await gate.pendingCancel;
    this.adopt(link);
    turn?.end();
  }

  private adopt(link: Link | undefined): void {
    const { current, variables } = this.context;
    current.session?.close();
    const session = link && new Session(link, this.listener());
    current.session = session;
    this.lastLink = link ?? this.lastLink;
    this.context.sessionChanged();
    const facts = {
      DBNAME: link?.info.database,
      USER: link?.info.user,
      HOST: link?.info.host,
      PORT: link?.info.port,
      SERVICE: link?.info.service,
      ENCODING: session?.encoding.name,
      SERVER_VERSION_NAME: session?.reported.get('server_version'),
      SERVER_VERSION_NUM: session?.serverVersion.toString(),
    };
    for (const [name, value] of Object.entries(facts)) variables.report(name, value);
  }

  private applySourceVariables(wanted: Readonly<Record<string, string>>): void {
    const { variables } = this.context;
    for (const [name, value] of this.displaced) variables.set(name, value);
    this.displaced = Object.keys(wanted).map((name) => [name, variables.get(name)]);
    for (const [name, value] of Object.entries(wanted)) variables.set(name, value);
  }

  private listener(): SessionListener {
    const { output, variables, environment, current } = this.context;
    return {
      notice(fields, sql) {
        output.note(formatMessage({ fields, sql, encoding: current.encoding }, variables.settings, false));
      },
      temporaryDirectory: () => environment.temporaryDirectory,
    };
  }
}
