import { createConfiguration } from './configuration.ts';

export const NO_CONFIGURATION = createConfiguration({ sections: new Map(), disabledPlugins: [] }, [], undefined);
