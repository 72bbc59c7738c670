import type { Configuration } from '../api/index.ts';

export const NO_CONFIGURATION: Configuration = {
  files: [],
  project: undefined,
  connections: new Map(),
  queries: new Map(),
  colours: {},
  disabledPlugins: [],
};
