import path from 'node:path';
import type { Host } from '../core/system/host.ts';

/** What the caller handed to this process. */
export function setUpProcess(): Pick<Host, 'programName' | 'env' | 'inherited'> {
  const programName = path.basename(process.argv[1] ?? 'tusq', '.js');
  return { programName, env: process.env, inherited: { descriptors: [], ignoredSignals: [] } };
}
