/** The environment for a Node process of our own, which the caller's Node settings are not meant for. */
export function helperEnvironment(): Record<string, string | undefined> {
  const env = { ...process.env };
  for (const name of Object.keys(env)) {
    // Not deleted, because Node would then put NODE_V8_COVERAGE back.
    if (name.startsWith('NODE_') && name !== 'NODE_PATH' && name !== 'NODE_ENV') env[name] = undefined;
  }
  return env;
}
