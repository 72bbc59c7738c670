import type { ConnectRequest, OpenedSource } from '../api/index.ts';
import { parseTarget } from '../connect/connection-string.ts';
import { openLink } from '../connect/open-link.ts';
import type { Link, Surroundings } from '../connect/link.ts';
import type { Engine } from '../engine.ts';
import { Exit, fail, Interrupted, messageOf, Status } from '../errors.ts';
import { encodingNamed } from '../text/encodings.ts';
import { formatMessage } from './server-error.ts';
import { Session, type SessionListener } from './session.ts';

/** psql catches Ctrl-C only once it has connected. */
const KILLED_BY_SIGINT = 130;
/** VERBOSITY and SHOW_CONTEXT apply only once there is a session. */
const CONNECTING_STYLE = { VERBOSITY: 'default', SHOW_CONTEXT: 'errors' } as const;

/** The life of the user's session: making it, replacing it, cancelling its work and losing it. */
export class Connections {
  session: Session | undefined;
  askPassword: Surroundings['askPassword'] = 'when-needed';
  askUser = false;
  private readonly engine: Engine;
  /** Outlives a lost session, so that a later connection can reuse its parameters. */
  private lastLink: Link | undefined;
  private hasConnected = false;
  private readonly sources: OpenedSource[] = [];
  /** What the variables that a connection source set were before. */
  private displaced: [name: string, value: string | undefined][] = [];
  private cancelling: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
    engine.interruption.listen(() => this.session?.isWaiting && this.cancel());
  }

  get required(): Session {
    return this.session ?? fail('You are currently not connected to a database.');
  }

  async connect(request: ConnectRequest, source?: OpenedSource): Promise<void> {
    const prefixed = source ? undefined : this.engine.registry.sourceFor(request.target);
    source ??= await prefixed?.open();
    if (source) this.sources.push(source);
    const { dbname = '', ...fromSource } = source?.parameters ?? {};
    const parameters = { ...fromSource, ...parseTarget(dbname), ...request.parameters };
    const resolved = source
      ? {
          target: prefixed ? undefined : request.target,
          parameters,
          reusePrevious: false,
          freshPassword: source.password?.bind(source),
        }
      : request;

    const before = this.lastLink?.info;
    const link = await openLink(resolved, this.lastLink, this.surroundings()).catch((error: unknown) => {
      if (error instanceof Interrupted && !this.hasConnected) this.engine.interruption.exit(KILLED_BY_SIGINT);
      throw error;
    });
    this.hasConnected = true;
    const sameServer = before?.host === link.info.host && before.port === link.info.port;
    this.adopt(link);
    if (source || !sameServer) this.applySourceVariables(source?.variables ?? {});
  }

  /** A session for a plugin's own use. */
  async openSide(): Promise<Session> {
    return new Session(await this.required.link.reopen(), { ...this.listener(), notice: () => {} });
  }

  /** A cancel request that is still on its way could hit the next statement, so that must wait for this. */
  get pendingCancel(): Promise<void> | undefined {
    return this.cancelling;
  }

  cancel({ quietly = false } = {}): void {
    const say = (line: string): void => void (quietly || this.engine.output.stderr.write(`${line}\n`));
    if (this.cancelling || !this.session) return;
    say('Cancel request sent');
    this.cancelling = this.session.link
      .cancel()
      .catch((error: unknown) => say(`Could not send cancel request: ${messageOf(error)}`))
      .finally(() => (this.cancelling = undefined));
  }

  /** Deals with a session that was lost: a script ends, and the prompt connects again. */
  async recover(): Promise<void> {
    const { session } = this;
    if (!session?.lost) return;
    const { input, output } = this.engine;
    this.adopt(undefined);
    if (!input.interactive) {
      output.error('connection to server was lost');
      throw new Exit(Status.badConnection);
    }
    output.stderr.write('The connection to the server was lost. Attempting reset: ');
    const link = await session.link.reopen().catch(() => undefined);
    output.stderr.write(link ? 'Succeeded.\n' : 'Failed.\n');
    this.adopt(link);
    if (link) this.engine.database.printBanner();
  }

  disconnect(): void {
    this.adopt(undefined);
    this.lastLink = undefined;
  }

  async close(): Promise<void> {
    this.disconnect();
    for (const source of this.sources.splice(0).reverse()) await source.close?.();
  }

  private adopt(link: Link | undefined): void {
    this.session?.close();
    this.session = link && new Session(link, this.listener());
    this.lastLink = link ?? this.lastLink;
    const { variables, database, execution } = this.engine;
    const facts = {
      DBNAME: link?.info.database,
      USER: link?.info.user,
      HOST: link?.info.host,
      PORT: link?.info.port,
      SERVICE: link?.info.service,
      ENCODING: this.session?.encoding.name,
      SERVER_VERSION_NAME: database.reported('server_version'),
      SERVER_VERSION_NUM: link && String(database.serverVersion),
    };
    for (const [name, value] of Object.entries(facts)) variables.report(name, value);
    execution.forgetSession();
  }

  private applySourceVariables(wanted: Readonly<Record<string, string>>): void {
    const { variables } = this.engine;
    for (const [name, value] of this.displaced) variables.set(name, value);
    this.displaced = Object.keys(wanted).map((name) => [name, variables.get(name)]);
    for (const [name, value] of Object.entries(wanted)) variables.set(name, value);
  }

  private listener(): SessionListener {
    const { output, settings, system } = this.engine;
    return {
      notice: (fields, sql) => {
        output.note(
          formatMessage({ fields, sql, encoding: this.session?.encoding ?? encodingNamed('UTF8') }, settings, false),
        );
      },
      temporaryDirectory: () => system.temporaryDirectory,
    };
  }

  private surroundings(): Surroundings {
    const { host, system, input, output, interruption } = this.engine;
    return {
      env: system.env,
      cwd: system.cwd,
      programName: host.programName,
      onTerminal: this.engine.onTerminal,
      askPassword: this.askPassword,
      askUser: this.askUser && !this.hasConnected,
      ask: (question, options) => input.ask(question, options).finally(() => interruption.check()),
      warn: (text) => output.stderr.write(text),
      format: (fields, isError) =>
        formatMessage({ fields, sql: undefined, encoding: encodingNamed('UTF8') }, CONNECTING_STYLE, isError),
      onInterrupt: (listener) => interruption.listen(listener),
    };
  }
}
