import { version } from '../package.json';

export const TUSQ_VERSION: string = version;

/** A psql that tusq stands in for, which is what scripts ask about. */
export interface PsqlVersion {
  readonly name: string;
  readonly major: number;
  readonly number: number;
}

/** Oldest first. */
export const PSQL_VERSIONS: readonly PsqlVersion[] = [
  { name: '18.3', major: 18, number: 180003 },
  { name: '19.0', major: 19, number: 190000 },
];

/** The newest psql that is no newer than a major version, or else the oldest. */
export function psqlVersionFor(major: number): PsqlVersion {
  return PSQL_VERSIONS.findLast((psql) => psql.major <= major) ?? PSQL_VERSIONS[0]!;
}

/** 18 for 180003. */
export function majorVersion(serverVersion: number): number {
  return Math.floor(serverVersion / 10000);
}
