import type { LoginAnswer, LoginMethod, LoginRequest } from '../api/index.ts';
import type { PluginRegistry } from './registry.ts';

/** Asks the plugins that provide a way to log in, the last first, until one answers. */
export async function askLoginProviders<Method extends LoginMethod>(
  registry: PluginRegistry,
  method: Method,
  request: LoginRequest<Method>,
): Promise<LoginAnswer<Method>> {
  const providers = registry.plugins.filter(({ logins }) => logins.includes(method));
  for (const plugin of providers.reverse()) {
    const answer = await registry.call(plugin, 'logging in', ({ logins }, shell) => logins![method]?.(request, shell));
    if (answer !== undefined) return answer;
  }
  return undefined;
}
