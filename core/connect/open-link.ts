import os from 'node:os';
import type { Socket } from 'node:net';
import Client from 'pg/lib/client';
import type { ConnectRequest } from '../api/index.ts';
import { fail, messageOf } from '../errors.ts';
import type { Link, Surroundings } from './link.ts';

/** Connects as libpq would. It fails with libpq's message. */
export async function openLink(
  request: ConnectRequest,
  previous: Link | undefined,
  surroundings: Surroundings,
): Promise<Link> {
  const { env } = surroundings;
  const given = request.parameters ?? {};
  const host = given.host ?? previous?.info.host ?? env.PGHOST ?? '/var/run/postgresql';
  const port = given.port ?? previous?.info.port ?? env.PGPORT ?? '5432';
  const user = given.user ?? previous?.info.user ?? env.PGUSER ?? os.userInfo().username;
  const database = request.target ?? previous?.info.database ?? env.PGDATABASE ?? user;
  const options = env.PGOPTIONS ?? '';
  const client = new Client({ host, port: Number(port), user, database, password: env.PGPASSWORD ?? '' });
  const startup = {
    application_name: env.PGAPPNAME ?? surroundings.programName,
    client_encoding: env.PGCLIENTENCODING,
    timezone: env.PGTZ,
    datestyle: env.PGDATESTYLE,
  };
  const settings = Object.fromEntries(
    Object.entries({ user, database, options, ...startup }).filter(([, value]) => value),
  );
  Object.assign(client, { getStartupConf: () => settings });
  const reported = new Map<string, string>();
  client.connection.on('parameterStatus', (status: { parameterName: string; parameterValue: string }) =>
    reported.set(status.parameterName, status.parameterValue),
  );
  client.on('error', () => {});
  await client
    .connect()
    .catch((error: unknown) => fail(`connection to server at "${host}", port ${port} failed: ${messageOf(error)}`));
  const socket = client.connection.stream as Socket;
  socket.pause().removeAllListeners('data');
  const { processID } = client as unknown as { processID: number };
  return {
    socket,
    unread: Buffer.alloc(0),
    reported,
    info: {
      database,
      user,
      host,
      port,
      options,
      address: undefined,
      service: undefined,
      processId: processID,
      passwordUsed: false,
      tls: undefined,
    },
    cancel: () => Promise.reject(new Error('cancelling is not built yet')),
    reopen: () => openLink(request, previous, surroundings),
  };
}
