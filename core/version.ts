import { version } from '../package.json';

export const TUSQ_VERSION: string = version;

/** The psql that tusq stands in for, which is what scripts ask about. */
export const PSQL_VERSION = { name: '18.3', major: 18, number: 180003 } as const;
