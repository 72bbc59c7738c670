import { fail } from 'tusq/kit';

const METHODS = ['password', 'md5', 'gss', 'sspi', 'scram-sha-256', 'oauth', 'none'] as const;

export type Method = (typeof METHODS)[number];

/** The value of `require_auth`. */
export interface Requirement {
  readonly text: string;
  readonly allowed: readonly Method[];
}

export function parseRequirement(text: string): Requirement {
  const isNegated = text.startsWith('!');
  const listed: Method[] = [];
  for (const item of text.split(',')) {
    if (item.startsWith('!') !== isNegated) {
      fail(
        isNegated
          ? `require_auth method "${item}" cannot be mixed with negative methods`
          : `negative require_auth method "${item}" cannot be mixed with non-negative methods`,
      );
    }
    const name = isNegated ? item.slice(1) : item;
    const method = METHODS.find((each) => each === name) ?? fail(`invalid require_auth value: "${name}"`);
    if (listed.includes(method)) fail(`require_auth method "${item}" is specified more than once`);
    listed.push(method);
  }
  return { text, allowed: METHODS.filter((method) => listed.includes(method) !== isNegated) };
}

/** Fails unless the method is allowed. `reason` says what the server did. */
export function enforce(requirement: Requirement | undefined, method: Method | undefined, reason: string): void {
  if (!requirement || (method && requirement.allowed.includes(method))) return;
  fail(`authentication method requirement "${requirement.text}" failed: ${reason}`);
}
