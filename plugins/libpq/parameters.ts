import type { ConnectRequest, ConnectionParameters } from 'tusq';
import { fail, KEYWORDS, VARIABLES, type Parameters } from 'tusq/kit';
import { isConnectionString, parseTarget, store } from './connection-string.ts';
import { systemAccount, type Place } from './files.ts';
import { findService } from './service-file.ts';

/** A password is meant for one role on one server. */
const PASSWORD_SCOPE = ['user', 'host', 'hostaddr', 'port'] as const;

/** What a request says, over what it reuses of the previous connection. */
export function requestedParameters(
  request: ConnectRequest,
  previous: Parameters | undefined,
): { requested: Parameters; isSameLogin: boolean } {
  const { target = '', parameters = {}, reusePrevious } = request;
  if (reusePrevious && !previous) fail('No database connection exists to re-use parameters from');
  const stated = { ...knownParameters(parameters), ...parseTarget(target) };
  if (!previous || !(reusePrevious ?? !isConnectionString(target))) return { requested: stated, isSameLogin: false };

  const changes = (keyword: keyof Parameters): boolean => keyword in stated && stated[keyword] !== previous[keyword];
  const reused = { ...previous };
  const isSameLogin = !PASSWORD_SCOPE.some(changes);
  if (!isSameLogin) delete reused.password;
  if (changes('host') && !isConnectionString(target)) delete reused.hostaddr;
  return { requested: { ...reused, ...stated }, isSameLogin };
}

/** Fills what is unsaid: from the service, then the environment, then the defaults. */
export function withDefaults(requested: Parameters, place: Place): Parameters {
  const { env } = place;
  const service = requested.service ?? env.PGSERVICE;
  const parameters = { ...(service === undefined ? {} : findService(service, place)), ...requested };
  for (const keyword of KEYWORDS) {
    const variable = VARIABLES[keyword];
    const value = parameters[keyword] ?? (variable === null ? undefined : env[variable]);
    if (value !== undefined) parameters[keyword] = value;
  }
  if (env.PGREQUIRESSL?.startsWith('1')) parameters.sslmode ??= 'require';
  parameters.port ??= '5432';
  parameters.user ||= systemAccount()?.username ?? fail(`local user with ID ${process.geteuid?.()} does not exist`);
  parameters.dbname ||= parameters.user;
  return parameters;
}

/** An empty flag, such as `-h ''`, counts as none. */
function knownParameters(given: ConnectionParameters): Parameters {
  const parameters: Parameters = {};
  for (const [keyword, value] of Object.entries(given)) {
    if (value !== '' && !store(parameters, keyword, value)) fail(`invalid connection option "${keyword}"`);
  }
  return parameters;
}
