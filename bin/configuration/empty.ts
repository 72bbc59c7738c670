import type { Configuration } from '../../core/api/index.ts';

/** What one file says. */
export type Settings = Omit<Configuration, 'files' | 'project'>;

export const NO_SETTINGS: Settings = { connections: new Map(), queries: new Map(), colours: {}, disabledPlugins: [] };

export const NO_CONFIGURATION: Configuration = { ...NO_SETTINGS, files: [], project: undefined };
