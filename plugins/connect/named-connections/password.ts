import type { Shell } from 'tusq';
import { readSecretFrom } from 'tusq/kit';

export function runPasswordCommand({ system }: Shell, name: string, command: string): Promise<string> {
  const subject = `the password command of connection "${name}"`;
  return readSecretFrom(system, command, { subject, secret: 'password' });
}
