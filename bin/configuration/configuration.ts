import type { Configuration, ConfigurationSection, NamedConnection, NamedQuery } from '../../core/api/index.ts';

/** The configuration as plugins see it. The API offers three sections of built-in plugins as properties too. */
export function createConfiguration(
  sectionNamed: (name: string) => unknown,
  { files, project, disabledPlugins }: Pick<Configuration, 'files' | 'project' | 'disabledPlugins'>,
): Configuration {
  const entriesOf = <Value>(name: string): Iterable<[string, Value]> =>
    (sectionNamed(name) ?? []) as Map<string, Value>;

  // The values of other plugins' keys are theirs, and may be secret, so they are left out.
  const connections = new Map<string, NamedConnection>();
  for (const [name, { summary, passwordCommand, parameters, variables }] of entriesOf<NamedConnection>('connections')) {
    connections.set(name, { summary, passwordCommand, parameters, variables });
  }

  return {
    files,
    project,
    connections,
    queries: new Map(entriesOf<NamedQuery>('queries')),
    colours: Object.fromEntries(entriesOf<string>('colours')),
    disabledPlugins,
    section: <Value>({ name }: ConfigurationSection<Value>) => sectionNamed(name) as Value | undefined,
  };
}

export const NO_CONFIGURATION = createConfiguration(() => undefined, {
  files: [],
  project: undefined,
  disabledPlugins: [],
});

/** Returns a copy of a configuration in which one section has a new value. */
export function withSection(before: Configuration, section: ConfigurationSection, value: unknown): Configuration {
  const old = { ...before };
  return createConfiguration((name) => (name === section.name ? value : old.section({ ...section, name })), old);
}
