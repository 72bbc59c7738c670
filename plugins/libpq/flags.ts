import type { ShellFlag } from 'tusq';

const group = 'Where to connect';

/** What the flags have said about asking. */
export interface Asking {
  password: 'always' | 'never' | 'when-needed';
  /** For the first connection only. */
  user: boolean;
}

export const asking = (): Asking => ({ password: 'when-needed', user: false });

function sets(keyword: string): ShellFlag['apply'] {
  return (value, { startUp }) => {
    startUp.parameters[keyword] = value;
  };
}

function asks(change: Partial<Asking>): ShellFlag['apply'] {
  return (_, { state }) => {
    Object.assign(state(asking), change);
  };
}

export const flags: ShellFlag[] = [
  {
    short: 'h',
    long: ['host'],
    value: 'HOST',
    group,
    summary: 'A host name, an address or a socket directory.',
    apply: sets('host'),
  },
  { short: 'p', long: ['port'], value: 'PORT', group, summary: "The server's port.", apply: sets('port') },
  { short: 'U', long: ['username'], value: 'NAME', group, summary: 'The role to log in as.', apply: sets('user') },
  {
    short: 'w',
    long: ['no-password'],
    group,
    summary: 'Fail rather than ask for a password.',
    apply: asks({ password: 'never' }),
  },
  {
    short: 'W',
    long: ['password'],
    group,
    summary: 'Ask for a password before connecting.',
    apply: asks({ password: 'always' }),
  },
  {
    short: 'u',
    long: [],
    group,
    summary: 'Ask for both the role and the password.',
    apply: asks({ user: true, password: 'always' }),
  },
];
