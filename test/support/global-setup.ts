import { startServer } from './server.ts';

/** One server for the whole run. Each test file gets a database of its own on it. */
export default async function setup(project) {
  const server = await startServer();
  project.provide('server', { env: server.env, root: server.root });
  return () => server.stop();
}
