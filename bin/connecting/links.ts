// Gets a link from the plugins, and starts a session on it.
import type { Link, LinkRequest, OpenedSource } from '../../core/api/index.ts';
import { fail, messageOf } from '../../core/errors.ts';
import type { PluginRegistry } from '../../core/registry/registry.ts';
import { formatMessage } from '../../core/text/server-message.ts';
import { Session } from '../../core/wire/session.ts';
import type { Needs } from '../system/parts.ts';

export type SessionContext = Needs<'variables' | 'settings' | 'openSpool' | 'interruption' | 'output'>;

/** Opens the connection source whose prefix a database name starts with, if there is one. */
export async function openPrefixed(registry: PluginRegistry, target: string): Promise<OpenedSource | undefined> {
  for (const [name, extension] of registry.byName('connectionSources')) {
    if (name !== extension.info.prefix || !target.startsWith(name)) continue;
    return registry.call(extension, 'connecting', (source, shell) => source.open(target.slice(name.length), shell));
  }
  return undefined;
}

export function openLink(registry: PluginRegistry, request: LinkRequest): Promise<Link> {
  const connector = registry.extensions('connector')[0] ?? fail('no plugin that can connect is switched on');
  return registry.call(connector, 'connecting', (connect, shell) => connect(request, shell));
}

/** `onNotice` receives the server's notices, worded as the shell prints them. */
export function startSession(context: SessionContext, link: Link, onNotice: (text: string) => void): Session {
  const { variables, settings, openSpool } = context;
  const session: Session = new Session(link, {
    notice: (fields, sql) => onNotice(formatMessage({ fields, sql, encoding: session.encoding }, settings, false)),
    openSpool,
    psqlVersion: () => variables.psqlVersion,
  });
  return session;
}

/** Makes Ctrl-C cancel the statement of a link that the gate does not watch. Returns a function that ends this. */
export function cancelOnCtrlC({ interruption, output }: Needs<'interruption' | 'output'>, link: Link): () => void {
  const report = (error: unknown): void => output.stderr.write(`Could not send cancel request: ${messageOf(error)}\n`);
  return interruption.listen(() => void link.cancel().catch(report));
}
