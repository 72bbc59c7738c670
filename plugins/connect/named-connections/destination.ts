import type { ConnectionParameters } from 'tusq';

const URI = /^postgres(?:ql)?:\/\/(?:.*@)?(?<hostAndDatabase>[^?]*)/s;

/** The host and the database, for the list. A connection string may hold a password anywhere, so little is shown. */
export function describeDestination({ host, dbname = '' }: ConnectionParameters): string {
  const fromUri = URI.exec(dbname)?.groups?.hostAndDatabase;
  if (fromUri !== undefined) {
    // With an `@` after the `?`, what looks like the host may be the end of a password.
    const isAmbiguous = /\?.*@/s.test(dbname);
    return isAmbiguous ? '' : fromUri;
  }
  const isConnectionString = /[=:]/.test(dbname);
  const parts = isConnectionString ? [host] : [host, dbname];
  return parts.filter(Boolean).join('/');
}
