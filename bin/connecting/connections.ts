import type * as Api from '../../core/api/index.ts';
import { Exit, Interrupted, Status } from '../../core/errors.ts';
import { sideConnection } from '../../core/execution/side-connection.ts';
import { majorVersion } from '../../core/version.ts';
import type { Recovery } from '../../core/wire/current-session.ts';
import type { Session } from '../../core/wire/session.ts';
import type { Needs } from '../system/parts.ts';
import { printBanner } from './banner.ts';
import { notify } from './lifecycle.ts';
import { cancelOnCtrlC, openLink, openPrefixed, startSession, type SessionContext } from './links.ts';
import { SideConnections } from './side-connections.ts';
import { SourceVariables } from './source-variables.ts';
import { Tunnels } from './tunnels.ts';

/** The exit status for Ctrl-C before the first connection. psql has no handler yet, so the signal kills it. */
const KILLED_BY_SIGINT = 130;

type ConnectionsContext = SessionContext &
  Needs<'host' | 'current' | 'registry' | 'gate' | 'pipeline' | 'results' | 'input' | 'database' | 'hooks'>;

/** Opens the user's session, replaces it on `\c`, and reconnects when it is lost. */
export class Connections implements Recovery {
  /** The further connections that plugins and the library open. They are closed with the shell. */
  readonly side: SideConnections;
  /** The link of the last session, even a lost one. A later connection can reuse its parameters. */
  private lastLink: Api.Link | undefined;
  private hasConnected = false;
  private readonly sources: Api.OpenedSource[] = [];
  private readonly tunnels = new Tunnels();
  private readonly sourceVariables: SourceVariables;

  constructor(private readonly context: ConnectionsContext) {
    this.side = new SideConnections(context);
    this.sourceVariables = new SourceVariables(context.variables);
  }

  /** The last two arguments come from command-line flags, such as `--embedded` and `--ssh`. */
  async connect(request: Api.ConnectRequest, flagSource?: Api.OpenedSource, flagTunnel?: Api.Tunnel): Promise<void> {
    const { registry, current } = this.context;
    try {
      const namedSource = request.target && !flagSource ? await openPrefixed(registry, request.target) : undefined;
      const source = flagSource ?? namedSource;
      if (source) this.sources.push(source);
      const tunnel = this.tunnels.choose(request, source, flagTunnel);
      const target = namedSource ? undefined : request.target;
      await this.changeSession({ ...request, target, source, tunnel, previous: this.lastLink });
    } catch (error) {
      current.failures += 1;
      throw error;
    } finally {
      await this.tunnels.closeUnused();
    }
  }

  /** If the session is lost, reconnects at the prompt, and ends a script. */
  async recover(): Promise<void> {
    const { current, output } = this.context;
    const { session } = current;
    if (!session?.lost) return;
    current.failures += 1;
    await this.adopt(undefined);
    if (!this.context.input.interactive) {
      output.error('connection to server was lost');
      throw new Exit(Status.badConnection);
    }
    const tunnel = this.tunnels.current;
    // A tunnel may ask questions, which need lines of their own.
    output.stderr.write(`The connection to the server was lost.${tunnel ? '\n' : ' '}`);
    const isReachable = !tunnel || (await this.reopenTunnel(tunnel));
    output.stderr.write('Attempting reset: ');
    const link = isReachable ? await session.link.reopen().catch(() => undefined) : undefined;
    let renewed: Session | undefined;
    try {
      renewed = link && (await this.approvedSession(link, 'reconnect'));
      output.stderr.write(renewed ? 'Succeeded.\n' : 'Failed.\n');
    } catch (error) {
      output.stderr.write('Failed.\n');
      output.report(error);
    }
    await this.adopt(renewed);
    this.printBanner();
    // Stops a command that has more statements to send, such as \gexec, as Ctrl-C would.
    this.context.interruption.interrupt();
  }

  printBanner({ always = false } = {}): void {
    printBanner(this.context, always);
  }

  async disconnect(): Promise<void> {
    await this.replaceSession(undefined);
    this.lastLink = undefined;
    await this.tunnels.leave();
  }

  async close(): Promise<void> {
    await this.disconnect();
    this.side.closeAll();
    await this.tunnels.closeAll();
    for (const source of this.sources.splice(0).reverse()) await source.close?.();
  }

  private async changeSession(request: Api.LinkRequest): Promise<void> {
    const { source, tunnel, previous } = request;
    const reason = this.hasConnected ? 'change' : 'first';
    let undoVariables = source && this.sourceVariables.apply(source);
    try {
      const sessionDefaults = await this.sessionDefaults();
      let link = await this.open({ ...request, sessionDefaults });
      this.hasConnected = true;
      const isSameAddress = previous?.info.host === link.info.host && previous.info.port === link.info.port;
      const isSameServer = isSameAddress && tunnel === this.tunnels.current;
      if (!source && !isSameServer) {
        undoVariables = this.sourceVariables.apply({});
        link = await this.withCurrentDefaults(link, { tunnel, sessionDefaults });
      }
      const session = await this.approvedSession(link, reason);
      this.tunnels.current = tunnel;
      await this.replaceSession(session);
    } catch (error) {
      undoVariables?.();
      throw error;
    }
  }

  /**
   * Logs in again if the session defaults have changed since `link` was made. That happens when the login turns out to
   * have reached another server, so that the last source's variables were withdrawn.
   */
  private async withCurrentDefaults(link: Api.Link, madeWith: Api.LinkRequest): Promise<Api.Link> {
    const sessionDefaults = await this.sessionDefaults();
    if (JSON.stringify(sessionDefaults) === JSON.stringify(madeWith.sessionDefaults)) return link;
    // Closing a session tells the server first, which closing the bare link would not.
    startSession(this.context, link, () => {}).close();
    return this.open({ previous: link, reusePrevious: true, tunnel: madeWith.tunnel, sessionDefaults });
  }

  private async sessionDefaults(): Promise<Record<string, string>> {
    const all: Record<string, string> = {};
    await notify(this.context, 'sessionDefaults', (each, shell) => Object.assign(all, each.sessionDefaults!(shell)));
    return all;
  }

  /** Returns whether the tunnel is open. If it is not, the reason has been printed. */
  private async reopenTunnel(tunnel: Api.Tunnel): Promise<boolean> {
    try {
      await this.tunnels.open(tunnel);
      return true;
    } catch (error) {
      this.context.output.report(error);
      return false;
    }
  }

  private async open(request: Api.LinkRequest): Promise<Api.Link> {
    try {
      if (this.hasConnected) await this.context.gate.admit();
      if (request.tunnel) await this.tunnels.open(request.tunnel);
      return await openLink(this.context.registry, request);
    } catch (error) {
      if (error instanceof Interrupted && !this.hasConnected) this.context.interruption.exit(KILLED_BY_SIGINT);
      throw error;
    }
  }

  /** Lets the plugins prepare or refuse a new session. The old session is still open, so a refusal can keep it. */
  private async approvedSession(link: Api.Link, reason: Api.ConnectingContext['reason']): Promise<Session> {
    const { interruption, output, settings } = this.context;
    const session = startSession(this.context, link, (text) => output.note(text));
    const side = sideConnection(session, { interruption, output, settings });
    const query: Api.Queryable['query'] = (...request) => side.query(...request);
    const event = { session: { query, connection: link.info, serverVersion: session.serverVersion }, reason };
    const stopListening = cancelOnCtrlC(this.context, link);
    try {
      await notify(this.context, 'connecting', (listener, shell) => listener.connecting!({ ...shell, ...event }));
      return session;
    } catch (error) {
      session.close();
      throw error;
    } finally {
      stopListening();
    }
  }

  /** Waits for the plugins' pending queries, unless Ctrl-C ends the wait, and then switches sessions. */
  private async replaceSession(session: Session | undefined): Promise<void> {
    const { gate, pipeline } = this.context;
    const turn = gate.isFree ? undefined : await gate.enter().catch(() => undefined);
    await gate.pendingCancel;
    if (pipeline.state !== 'off') await this.sendRestOfPipeline();
    const adopted = this.adopt(session);
    // The listeners may send queries of their own, which need the turn.
    turn?.end();
    await adopted;
  }

  /** psql sends what is queued before it hangs up, so a pipeline that was synced but never ended still commits. */
  private async sendRestOfPipeline(): Promise<void> {
    const { current, gate, interruption } = this.context;
    const { session } = current;
    if (!session || session.lost) return;
    try {
      await gate.admit();
      await interruption.race(session.sendRest());
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
  }

  /** Makes `session` the current one at once. The promise settles when the plugins have heard of the old one's end. */
  private async adopt(session: Session | undefined): Promise<void> {
    const { current, pipeline, results, output } = this.context;
    const old = current.session;
    const ending = session ? 'replaced' : 'closed';
    const reason = old?.lost ? 'lost' : ending;
    old?.close();
    current.session = session;
    this.lastLink = session?.link ?? this.lastLink;
    pipeline.reset();
    results.trackEncoding();
    this.setConnectionVariables(session);
    if (!old) return;
    const tell = (listener: Api.LifecycleListener, shell: Api.Shell): unknown =>
      listener.disconnected!({ ...shell, connection: old.link.info, reason });
    await notify(this.context, 'disconnected', tell, (error) => output.report(error));
  }

  private setConnectionVariables(session: Session | undefined): void {
    const { variables } = this.context;
    const link = session?.link;
    const values = {
      DBNAME: link?.info.database,
      USER: link?.info.user,
      HOST: link?.info.host,
      PORT: link?.info.port,
      SERVICE: link?.info.service,
      ENCODING: session?.encoding.name,
      SERVER_VERSION_NAME: session?.reported.get('server_version'),
      SERVER_VERSION_NUM: session?.serverVersion.toString(),
    };
    for (const [name, value] of Object.entries(values)) variables.report(name, value);
    if (!session) return;
    variables.follow({ major: majorVersion(session.serverVersion), serviceFile: link?.info.serviceFile });
  }
}
